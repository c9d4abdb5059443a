      SUBROUTINE ADMIT(N, A, LO, UP, J, YJ, X, K, LIST, R, WORK, INFO)
      INTEGER N, J, K, LIST(*), INFO
      DOUBLE PRECISION A(N,*), LO(*), UP(*), YJ, X(*), R(*), WORK(N,4)
C
C     ADMIT moves X(J) until its Y is 0, while the free variables F move
C     so that theirs stay 0.  For each unit of X(J) they move by
C     -INVERSE(M(F,F))*M(F,J), and Y(J) by the pivot that J would have.
C     A free variable that meets a bound on the way leaves F.
C
C     If the pivot is only rounding, column J depends on those of F, and
C     the move goes on until a variable leaves.  So M(F,F) stays
C     positive definite, however singular M is.
C
C     On entry
C        N, A, LO, UP  as for DSOLVE.
C        J, YJ  the variable, and its Y.
C        X      a point within the bounds.
C        K, LIST  the number of free variables, and which they are.
C        R      the upper triangular Cholesky factor of M(F,F), packed
C               by columns, with room for N*(N + 1)/2 elements.
C        WORK   workspace of length 4*N.
C
C     On return
C        YJ, X, K, LIST, R  updated.  J is free, or else on a bound.
C        INFO   0, or 3 if nothing stops the move.
C
C     A pivot below ROUND, relative to the diagonal, is rounding.
      DOUBLE PRECISION ROUND, HUGE
      PARAMETER (ROUND = 2.3D-16, HUGE = 1.79D308)
      INTEGER L, P
      PARAMETER (L = 1, P = 2)
      INTEGER AT, C, I, LEAVE
      DOUBLE PRECISION BOUND, ENDS, PIVOT, SENSE, STEP, T
      EXTERNAL CHODEL
C
      SENSE = -SIGN(1.0D0, YJ)
C     Solve for the new column L of R, and from it the direction P.
   10 PIVOT = A(J,J)
      AT = 0
      DO 30 C = 1, K
         T = A(LIST(C),J)
         DO 20 I = 1, C - 1
            T = T - R(AT+I)*WORK(I,L)
   20    CONTINUE
         AT = AT + C
         WORK(C,L) = T/R(AT)
         WORK(C,P) = -SENSE*WORK(C,L)
         PIVOT = PIVOT - WORK(C,L)**2
   30 CONTINUE
      DO 50 C = K, 1, -1
         T = WORK(C,P)/R(AT)
         WORK(C,P) = T
         AT = AT - C
         DO 40 I = 1, C - 1
            WORK(I,P) = WORK(I,P) - T*R(AT+I)
   40    CONTINUE
   50 CONTINUE
C
C     The ratio test.  J itself is number K + 1.
      STEP = HUGE
      IF (PIVOT .GT. ROUND*A(J,J)) STEP = MAX(-SENSE*YJ, 0.0D0)/PIVOT
      LIST(K+1) = J
      WORK(K+1,P) = SENSE
      LEAVE = 0
      ENDS = 0.0D0
      DO 60 C = 1, K + 1
         IF (WORK(C,P) .EQ. 0.0D0) GO TO 60
         BOUND = LO(LIST(C))
         IF (WORK(C,P) .GT. 0.0D0) BOUND = UP(LIST(C))
         T = (BOUND - X(LIST(C)))/WORK(C,P)
         IF (T .LT. STEP) THEN
            STEP = T
            LEAVE = C
            ENDS = BOUND
         END IF
   60 CONTINUE
      INFO = 3
      IF (.NOT. (STEP .LT. HUGE)) RETURN
      INFO = 0
      DO 70 C = 1, K + 1
         I = LIST(C)
         X(I) = MIN(UP(I), MAX(LO(I), X(I) + STEP*WORK(C,P)))
   70 CONTINUE
      YJ = YJ + SENSE*STEP*PIVOT
C
      IF (LEAVE .EQ. 0) THEN
         AT = K*(K + 1)/2
         DO 80 C = 1, K
            R(AT+C) = WORK(C,L)
   80    CONTINUE
         K = K + 1
         R(AT+K) = SQRT(PIVOT)
         RETURN
      END IF
      X(LIST(LEAVE)) = ENDS
      IF (LEAVE .GT. K) RETURN
      CALL CHODEL(K, LEAVE, LIST, R, WORK(1,3), WORK(1,4))
      GO TO 10
      END
