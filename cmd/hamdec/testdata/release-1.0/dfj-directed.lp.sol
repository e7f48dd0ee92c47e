Optimal - objective value 0.00000000
      0 v1                     1                       0
      1 v2                     1                       0
      2 v3                     1                       0
      3 v4                     0                       0
      4 v5                     0                       0
      5 v6                     0                       0
      6 v7                     1                       0
      7 v8                     0                       0
      8 v9                     0                       0
      9 v10                    0                       0
     10 v11                    1                       0
     11 v12                    1                       0
     12 v13                    1                       0
     13 v14                    0                       0
