      SUBROUTINE LINK(N, PTR, COL, VAL, Q, X, Y, S, TOLS, SHARE, I,
     $                SETS)
      INTEGER N, PTR(*), COL(*), I, SETS(*)
      DOUBLE PRECISION VAL(*), Q(*), X(*), Y(*), S(*), TOLS(3), SHARE
C
C     LINK joins a row, if it is tight, to the parts of the variables
C     whose terms are large enough in it.  See PARTS.
C
C     On entry
C        N, PTR, COL, VAL, Q, X, Y, S, TOLS  as for PARTS.
C        SHARE  the share of the row's size that a term must pass.
C        I      the row.
C        SETS   the parts so far, with row I as I and X(J) as N + J.
C
C     On return
C        SETS   the parts, each led by the row with the largest Q/S.
C
      INTEGER FIRST, J, K, LAST, LEAD, TOP
      DOUBLE PRECISION CUT
      EXTERNAL ROOT, SPAN
C
      IF (ABS(Y(I)) .GT. TOLS(1)*S(I) + TOLS(2)) RETURN
      CUT = SHARE*S(I)
      CALL SPAN(N, PTR, I, FIRST, LAST)
      CALL ROOT(SETS, I, LEAD)
      DO 10 K = FIRST + 1, LAST
         J = K - FIRST
         IF (PTR(1) .GE. 0) J = COL(K) + 1
         IF (SETS(N+J) .NE. LEAD .AND. ABS(VAL(K)*X(J)) .GT. CUT) THEN
            CALL ROOT(SETS, N + J, TOP)
            IF (TOP .LE. N .AND. TOP .NE. LEAD) THEN
               IF (ABS(Q(TOP))/S(TOP) .GE. ABS(Q(LEAD))/S(LEAD)) THEN
                  SETS(LEAD) = TOP
                  LEAD = TOP
               END IF
            END IF
            SETS(TOP) = LEAD
            SETS(N+J) = LEAD
         END IF
   10 CONTINUE
      RETURN
      END
