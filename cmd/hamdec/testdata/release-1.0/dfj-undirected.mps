* hamdec: second Hamiltonian decomposition, 7 vertices, undirected
* Formulation dfj. "hamdec decode" reads a solution.
* This is a relaxation: subtour rows are missing. "Infeasible" proves that there
* is no decomposition to find, but "optimal" proves nothing until it is decoded.
NAME          hamdec
ROWS
 N  obj
 E  r1
 E  r2
 E  r3
 E  r4
 E  r5
 E  r6
 E  r7
 L  r8
 L  r9
COLUMNS
    MARKER    'MARKER'                 'INTORG'
    v1        r1        1
    v1        r2        1
    v1        r8        1
    v2        r2        1
    v2        r3        1
    v3        r3        1
    v3        r4        1
    v3        r8        1
    v4        r4        1
    v4        r5        1
    v4        r8        1
    v5        r5        1
    v5        r6        1
    v6        r6        1
    v6        r7        1
    v6        r8        1
    v7        r1        1
    v7        r7        1
    v8        r1        1
    v8        r3        1
    v8        r9        1
    v9        r2        1
    v9        r3        1
    v10       r2        1
    v10       r4        1
    v10       r9        1
    v11       r4        1
    v11       r6        1
    v11       r9        1
    v12       r5        1
    v12       r6        1
    v13       r5        1
    v13       r7        1
    v13       r9        1
    v14       r1        1
    v14       r7        1
    MARKER    'MARKER'                 'INTEND'
RHS
    RHS       r1        2
    RHS       r2        2
    RHS       r3        2
    RHS       r4        2
    RHS       r5        2
    RHS       r6        2
    RHS       r7        2
    RHS       r8        3
    RHS       r9        3
BOUNDS
 BV BND       v1
 LO BND       v2        1
 UP BND       v2        1
 BV BND       v3
 BV BND       v4
 LO BND       v5        1
 UP BND       v5        1
 BV BND       v6
 LO BND       v7        1
 UP BND       v7        1
 BV BND       v8
 LO BND       v9        0
 UP BND       v9        0
 BV BND       v10
 BV BND       v11
 LO BND       v12       0
 UP BND       v12       0
 BV BND       v13
 LO BND       v14       0
 UP BND       v14       0
ENDATA
