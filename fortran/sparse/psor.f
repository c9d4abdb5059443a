      SUBROUTINE PSOR(N, PTR, COL, VAL, Q, LO, UP, INCB, STEP, OMEGA,
     $                LEAST, FIRST, M, LIST, SKIP, X, RESID, MOVE)
      INTEGER N, PTR(*), COL(*), INCB, FIRST, M, LIST(*), SKIP
      DOUBLE PRECISION VAL(*), Q(N), LO(0:*), UP(0:*), STEP(*), OMEGA,
     $                 LEAST, X(0:*), RESID, MOVE
C
C     PSOR takes one sweep of projected successive over-relaxation, over
C     a run of rows or over those of them that were off their bounds.
C
C     On entry
C        N, PTR, COL, VAL  the matrix; see EVAL.
C        Q      the vector Q.
C        LO, UP the bounds on X.
C        INCB   1, or 0 if their first elements hold for all.
C        STEP   the reciprocals of the diagonal.
C        OMEGA  the relaxation factor.
C        LEAST  what to add to the size of each element of X in RESID.
C        FIRST  the first row of the run, counted from 0.
C        M      the number of rows to visit.
C        LIST   room for M rows, or the rows themselves if SKIP is 1.
C        SKIP   0 to visit the run, or 1 to visit LIST.
C        X      a point within the bounds.
C
C     On return
C        M, LIST  if SKIP is 0, the rows that are now off their bounds.
C        X      the next point.
C        RESID  an estimate of the residual in those rows, from above.
C        MOVE   about the fall in energy, which goes as the square of
C               the step.
C
      INTEGER FREE, I, J, K, NEXT
      DOUBLE PRECISION D, R, SIZE, SUM, T
C
      R = 0.0D0
      SUM = 0.0D0
      NEXT = 1
      DO 20 J = 1, M
         I = FIRST + J - 1
         IF (SKIP .EQ. 1) I = LIST(J)
         D = Q(I+1)
C        Backwards, so that the newest elements of X are needed last.
CGCC$ NOVECTOR
         DO 10 K = PTR(I+2), PTR(I+1) + 1, -1
            D = D + VAL(K)*X(COL(K))
   10    CONTINUE
         T = X(I) - (OMEGA*STEP(I+1))*D
         T = MIN(UP(INCB*I), MAX(LO(INCB*I), T))
         SUM = SUM + D*(X(I) - T)
         D = ABS(T - X(I))
         X(I) = T
         SIZE = ABS(T) + D + ABS(STEP(I+1)*Q(I+1)) + LEAST
         IF (D .GT. R*SIZE) R = D/SIZE
         IF (SKIP .EQ. 0) THEN
            FREE = 0
            IF (MIN(T - LO(INCB*I), UP(INCB*I) - T) .GT. 0.0D0) FREE = 1
            LIST(NEXT) = I
            NEXT = NEXT + FREE
         END IF
   20 CONTINUE
      IF (SKIP .EQ. 0) M = NEXT - 1
      RESID = R
      MOVE = SUM
      RETURN
      END
