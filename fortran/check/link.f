      SUBROUTINE LINK(N, PTR, COL, VAL, Q, X, Y, S, TOLS, I, SETS)
      INTEGER N, PTR(*), COL(*), I, SETS(*)
      DOUBLE PRECISION VAL(*), Q(*), X(*), Y(*), S(*), TOLS(3)
C
C     LINK joins a row, if it is tight, to the parts of the variables
C     whose terms stand out from its error.  See PARTS.
C
C     On entry
C        N, PTR, COL, VAL, Q, X, Y, S, TOLS  as for PARTS.
C        I      the row.
C        SETS   the parts so far, with row I as I and X(J) as N + J.
C
C     On return
C        SETS   the parts, each led by the row with the largest Q/S.
C
C     A term that is this share of its row always stands out.  Without
C     that, an iteration that stops near the tolerance would link none.
      DOUBLE PRECISION SHARE
      PARAMETER (SHARE = 1.0D-4)
      INTEGER FIRST, J, K, LAST, LEAD, TOP
      DOUBLE PRECISION CUT
      EXTERNAL ROOT, SPAN
C
      IF (ABS(Y(I)) .GT. TOLS(1)*S(I) + TOLS(2)) RETURN
      CUT = MAX(ABS(Y(I)) - TOLS(2), 0.0D0) + TOLS(3)*S(I)
      CUT = MIN(CUT/TOLS(1), SHARE*S(I))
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
