      SUBROUTINE PSOR(N, PTR, COL, VAL, Q, LO, UP, INCB, STEP, OMEGA,
     $                LANES, X, RESID, MOVE)
      INTEGER N, PTR(*), COL(*), INCB, LANES
      DOUBLE PRECISION VAL(*), Q(*), LO(0:*), UP(0:*), STEP(*), OMEGA,
     $                 X(0:*), RESID, MOVE
C
C     PSOR takes one sweep of projected successive over-relaxation.
C
C     On entry
C        N, PTR, COL, VAL  the matrix; see SCHECK.
C        Q      the vector Q.
C        LO, UP the bounds on X.
C        INCB   1, or 0 if their first elements hold for all.
C        STEP   the reciprocals of the diagonal.
C        OMEGA  the relaxation factor.
C        LANES  1 for the natural order.  Otherwise the rows are cut
C               into this many runs, which take turns, so that the
C               processor need not wait for one row to start the next.
C        X      a point within the bounds.
C
C     On return
C        X      the next point.
C        RESID  an estimate of the residual, from above.
C        MOVE   the squared length of the step, weighted by the
C               diagonal.
C
      INTEGER I, J, K, RUN
      DOUBLE PRECISION D, R, SIZE, SUM, T
C
      R = 0.0D0
      SUM = 0.0D0
      RUN = (N - 1)/LANES + 1
      DO 30 J = 1, RUN
         DO 20 I = J, N, RUN
            T = Q(I)
CGCC$ NOVECTOR
            DO 10 K = PTR(I) + 1, PTR(I+1)
               T = T + VAL(K)*X(COL(K))
   10       CONTINUE
            D = T
            T = MIN(UP(INCB*(I-1)),
     $              MAX(LO(INCB*(I-1)), X(I-1) - OMEGA*STEP(I)*T))
            SUM = SUM + D*(X(I-1) - T)
            D = ABS(T - X(I-1))
            X(I-1) = T
            SIZE = ABS(T) + D + ABS(STEP(I)*Q(I))
            IF (D .GT. R*SIZE) R = D/SIZE
   20    CONTINUE
   30 CONTINUE
      RESID = R
      MOVE = SUM
      RETURN
      END
