\ hamdec: second Hamiltonian decomposition, 7 vertices, directed
\ Formulation dfj. "hamdec decode" reads a solution.
\ This is a relaxation: subtour rows are missing. "Infeasible" proves that there
\ is no decomposition to find, but "optimal" proves nothing until it is decoded.
Minimize
 obj: 0 v1 + 0 v2 + 0 v3 + 0 v4 + 0 v5 + 0 v6 + 0 v7 + 0 v8 + 0 v9 + 0 v10 + 0 v11
 + 0 v12 + 0 v13 + 0 v14
Subject To
 r1: v1 + v8 = 1
 r2: v7 + v14 = 1
 r3: v2 + v10 = 1
 r4: v1 + v9 = 1
 r5: v3 + v9 = 1
 r6: v2 + v8 = 1
 r7: v4 + v11 = 1
 r8: v3 + v10 = 1
 r9: v5 + v13 = 1
 r10: v4 + v12 = 1
 r11: v6 + v12 = 1
 r12: v5 + v11 = 1
 r13: v7 + v14 = 1
 r14: v6 + v13 = 1
 r15: v1 + v2 + v3 + v4 + v5 + v6 <= 5
 r16: v8 + v9 + v10 + v11 + v12 + v13 <= 5
Bounds
 1 <= v7 <= 1
 0 <= v14 <= 0
Generals
 v7 v14
Binaries
 v1 v2 v3 v4 v5 v6 v8 v9 v10 v11 v12 v13
End
