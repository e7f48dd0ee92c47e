# Solution for model hamdec
# Objective value = 0
v1 0
v2 1
v3 0
v4 1
v5 1
v6 1
v7 1
v8 1
v9 0
v10 1
v11 0
v12 0
v13 0
v14 0
