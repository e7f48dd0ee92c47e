* hamdec: second Hamiltonian decomposition, 7 vertices, directed
* Formulation mtz. "hamdec decode" reads a solution.
* The model is complete: it is feasible exactly if there is a decomposition to
* find.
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
 E  r8
 E  r9
 E  r10
 E  r11
 E  r12
 E  r13
 E  r14
 L  r15
 L  r16
 L  r17
 L  r18
 L  r19
 L  r20
 L  r21
 L  r22
 L  r23
 L  r24
 L  r25
 L  r26
 L  r27
 L  r28
 L  r29
 L  r30
 L  r31
 L  r32
 L  r33
 L  r34
 L  r35
 L  r36
COLUMNS
    MARKER    'MARKER'                 'INTORG'
    v1        r1        1
    v1        r4        1
    v1        r15       1
    v2        r3        1
    v2        r6        1
    v2        r15       1
    v2        r17       7
    v2        r18       -7
    v3        r5        1
    v3        r8        1
    v3        r15       1
    v3        r19       7
    v3        r20       -7
    v4        r7        1
    v4        r10       1
    v4        r15       1
    v4        r21       7
    v4        r22       -7
    v5        r9        1
    v5        r12       1
    v5        r15       1
    v5        r23       7
    v5        r24       -7
    v6        r11       1
    v6        r14       1
    v6        r15       1
    v6        r25       7
    v6        r26       -7
    v7        r2        1
    v7        r13       1
    v8        r1        1
    v8        r6        1
    v8        r16       1
    v9        r4        1
    v9        r5        1
    v9        r16       1
    v9        r27       7
    v9        r28       -7
    v10       r3        1
    v10       r8        1
    v10       r16       1
    v10       r29       7
    v10       r30       -7
    v11       r7        1
    v11       r12       1
    v11       r16       1
    v11       r31       7
    v11       r32       -7
    v12       r10       1
    v12       r11       1
    v12       r16       1
    v12       r33       7
    v12       r34       -7
    v13       r9        1
    v13       r14       1
    v13       r16       1
    v13       r35       7
    v13       r36       -7
    v14       r2        1
    v14       r13       1
    v15       r17       1
    v15       r27       -1
    v15       r29       1
    v16       r17       -1
    v16       r19       1
    v16       r27       1
    v17       r19       -1
    v17       r21       1
    v17       r29       -1
    v17       r31       1
    v18       r21       -1
    v18       r23       1
    v18       r33       -1
    v18       r35       1
    v19       r23       -1
    v19       r25       1
    v19       r31       -1
    v19       r33       1
    v20       r25       -1
    v20       r35       -1
    v21       r18       1
    v21       r28       -1
    v21       r30       1
    v22       r18       -1
    v22       r20       1
    v22       r28       1
    v23       r20       -1
    v23       r22       1
    v23       r30       -1
    v23       r32       1
    v24       r22       -1
    v24       r24       1
    v24       r34       -1
    v24       r36       1
    v25       r24       -1
    v25       r26       1
    v25       r32       -1
    v25       r34       1
    v26       r26       -1
    v26       r36       -1
    MARKER    'MARKER'                 'INTEND'
RHS
    RHS       r1        1
    RHS       r2        1
    RHS       r3        1
    RHS       r4        1
    RHS       r5        1
    RHS       r6        1
    RHS       r7        1
    RHS       r8        1
    RHS       r9        1
    RHS       r10       1
    RHS       r11       1
    RHS       r12       1
    RHS       r13       1
    RHS       r14       1
    RHS       r15       5
    RHS       r16       5
    RHS       r17       6
    RHS       r18       -1
    RHS       r19       6
    RHS       r20       -1
    RHS       r21       6
    RHS       r22       -1
    RHS       r23       6
    RHS       r24       -1
    RHS       r25       6
    RHS       r26       -1
    RHS       r27       6
    RHS       r28       -1
    RHS       r29       6
    RHS       r30       -1
    RHS       r31       6
    RHS       r32       -1
    RHS       r33       6
    RHS       r34       -1
    RHS       r35       6
    RHS       r36       -1
BOUNDS
 BV BND       v1
 BV BND       v2
 BV BND       v3
 BV BND       v4
 BV BND       v5
 BV BND       v6
 LO BND       v7        1
 UP BND       v7        1
 BV BND       v8
 BV BND       v9
 BV BND       v10
 BV BND       v11
 BV BND       v12
 BV BND       v13
 LO BND       v14       0
 UP BND       v14       0
 LO BND       v15       2
 UP BND       v15       7
 LO BND       v16       2
 UP BND       v16       7
 LO BND       v17       2
 UP BND       v17       7
 LO BND       v18       2
 UP BND       v18       7
 LO BND       v19       2
 UP BND       v19       7
 LO BND       v20       2
 UP BND       v20       7
 LO BND       v21       2
 UP BND       v21       7
 LO BND       v22       2
 UP BND       v22       7
 LO BND       v23       2
 UP BND       v23       7
 LO BND       v24       2
 UP BND       v24       7
 LO BND       v25       2
 UP BND       v25       7
 LO BND       v26       2
 UP BND       v26       7
ENDATA
