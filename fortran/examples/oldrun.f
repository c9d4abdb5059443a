      PROGRAM OLDRUN
C
C     A program in the manner of 1984, for lcpf77 compare to judge.  It
C     prints a problem of order 7 for a line printer, solves it by
C     projected Gauss-Seidel in single precision, and prints X and Y.
C
      INTEGER N, SWEEPS
      PARAMETER (N = 7, SWEEPS = 40)
      REAL M(N,N), Q(N), X(N), Y(N)
      INTEGER I, J, K
C
      DO 20 I = 1, N
         DO 10 J = 1, N
            M(I,J) = REAL(MOD(3*I + 5*J, 7) - 3) / 4.0
   10    CONTINUE
         M(I,I) = REAL(I + 4)
         Q(I) = REAL(MOD(5*I, 7) - 4) * 1.5
         X(I) = 0.0
   20 CONTINUE
C
      WRITE (6,900) N
      DO 30 I = 1, N
         WRITE (6,910) I, (M(I,J), J = 1, N)
   30 CONTINUE
      WRITE (6,920) Q
C
      DO 60 K = 1, SWEEPS
         DO 50 I = 1, N
            Y(I) = Q(I)
            DO 40 J = 1, N
               Y(I) = Y(I) + M(I,J)*X(J)
   40       CONTINUE
            X(I) = MAX(0.0, X(I) - Y(I)/M(I,I))
   50    CONTINUE
   60 CONTINUE
C
      WRITE (6,930) SWEEPS, (I, X(I), Y(I), I = 1, N)
      STOP
C
  900 FORMAT ('1COMPLEMENTARITY PROBLEM OF ORDER', I3 / '0MATRIX M')
  910 FORMAT ('0', I3, 5F10.4 / (4X, 5F10.4))
  920 FORMAT ('0VECTOR Q' / (1X, 5E14.6))
  930 FORMAT ('0SOLUTION AFTER', I4, ' SWEEPS' /
     *        '0  I', 8X, 'X(I)', 8X, 'Y(I)' / (1X, I3, 2F12.5))
      END
