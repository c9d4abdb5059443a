      SUBROUTINE CLOSED(N, PTR, COL, VAL, X, I, SETS, OWN, DIAG)
      INTEGER N, PTR(*), COL(*), I, SETS(*)
      LOGICAL OWN
      DOUBLE PRECISION VAL(*), X(*), DIAG
C
C     CLOSED says whether every term of a row comes from a variable of
C     the row's own component.
C
C     On entry
C        N, PTR, COL, VAL, X, SETS  as in RUNOFF.
C        I      the row.
C
C     On return
C        OWN    true if every term does, or is 0.
C        DIAG   the diagonal element of the row.
C
      INTEGER FIRST, J, K, LAST, LEAD, TOP
      EXTERNAL ROOT, SPAN
C
      CALL ROOT(SETS, I, LEAD)
      CALL SPAN(N, PTR, I, FIRST, LAST)
      OWN = .TRUE.
      DIAG = 0.0D0
      DO 10 K = FIRST + 1, LAST
         J = K - FIRST
         IF (PTR(1) .GE. 0) J = COL(K) + 1
         IF (J .EQ. I) DIAG = VAL(K)
         IF (OWN .AND. VAL(K)*X(J) .NE. 0.0D0) THEN
            CALL ROOT(SETS, N + J, TOP)
            OWN = TOP .EQ. LEAD
         END IF
   10 CONTINUE
      RETURN
      END
