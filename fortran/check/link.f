      SUBROUTINE LINK(N, PTR, COL, VAL, Q, X, S, I, CUT, SETS)
      INTEGER N, PTR(*), COL(*), I, SETS(*)
      DOUBLE PRECISION VAL(*), Q(*), X(*), S(*), CUT
C
C     LINK joins a row to the sets of the variables that have large
C     terms in it.  Each set is led by its row with the largest
C     ABS(Q)/S.
C
C     On entry
C        N, PTR, COL, VAL, Q, X, S  as for JUDGE.
C        I      the row, which must still be alone in its set.
C        CUT    a term is large if it is above this.
C        SETS   as for ROOT.  Row I is member I, and X(J) member N + J.
C
C     On return
C        SETS   the sets, joined.
C
      INTEGER FIRST, J, K, LAST, LEAD, TOP
      LOGICAL FULL
      EXTERNAL ROOT, SPAN
C
      FULL = PTR(1) .LT. 0
      LEAD = I
      CALL SPAN(N, PTR, I, FIRST, LAST)
      DO 10 K = FIRST + 1, LAST
         J = K - FIRST
         IF (.NOT. FULL) J = COL(K) + 1
         IF (SETS(N+J) .EQ. LEAD .OR. ABS(VAL(K)*X(J)) .LE. CUT)
     $      GO TO 10
         CALL ROOT(SETS, N + J, TOP)
         IF (TOP .LE. N) THEN
            IF (ABS(Q(TOP))/S(TOP) .GE. ABS(Q(LEAD))/S(LEAD)) THEN
               SETS(LEAD) = TOP
               LEAD = TOP
            END IF
         END IF
         SETS(TOP) = LEAD
         SETS(N+J) = LEAD
   10 CONTINUE
      RETURN
      END
