      PROGRAM OLDSET
C
C     A program in the manner of 1984, for lcpf77 compare --each to
C     judge.  It makes six problems of growing order, and solves each
C     by projected Gauss-Seidel in double precision.  It prints 16
C     digits of X, even if it ran out of sweeps.
C
      INTEGER LDM, MAXIT
      PARAMETER (LDM = 8, MAXIT = 22)
      DOUBLE PRECISION M(LDM,LDM), Q(LDM), X(LDM), OLD, STEP, Y
      INTEGER I, J, K, N, SEED
C
      SEED = 1984
      DO 70 N = 3, LDM
C        M is symmetric, and its numbers have four decimals.
         DO 20 I = 1, N
            DO 10 J = 1, I
               SEED = MOD(171*SEED, 30269)
               M(I,J) = DBLE(SEED - 15134)/1.0D4
               M(J,I) = M(I,J)
   10       CONTINUE
            M(I,I) = DBLE(SEED + 30000)/1.0D4
            SEED = MOD(171*SEED, 30269)
            Q(I) = DBLE(SEED - 25000)/1.0D1
            X(I) = 0.0D0
   20    CONTINUE
         WRITE (6,900) N - 2, N
         DO 30 I = 1, N
            WRITE (6,910) I, (M(I,J), J = 1, N)
   30    CONTINUE
         WRITE (6,920) (Q(I), I = 1, N)
C
         K = 0
   40    K = K + 1
         STEP = 0.0D0
         DO 60 I = 1, N
            Y = Q(I)
            DO 50 J = 1, N
               Y = Y + M(I,J)*X(J)
   50       CONTINUE
            OLD = X(I)
            X(I) = MAX(0.0D0, OLD - Y/M(I,I))
            STEP = MAX(STEP, ABS(X(I) - OLD))
   60    CONTINUE
         IF (STEP .GE. 1.0D-8 .AND. K .LT. MAXIT) GO TO 40
         WRITE (6,930) K, (I, X(I), I = 1, N)
   70 CONTINUE
      STOP
C
  900 FORMAT ('1PROBLEM', I4, '    N =', I3 / '0MATRIX M')
  910 FORMAT (' ROW', I3, 8F9.4)
  920 FORMAT ('0VECTOR Q' / 7X, 8F9.1)
  930 FORMAT ('0SOLUTION AFTER', I4, ' SWEEPS' / '0  I', 12X, 'X(I)' /
     $        (1X, I3, 1PD25.15))
      END
