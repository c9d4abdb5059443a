      PROGRAM DEMO
C
C     DEMO solves one problem by each 1984 algorithm, with no Python.
C     The solution is X = (1, 0, 2), with Y = (0, 3, 0).
C
      INTEGER N
      PARAMETER (N = 3)
      INTEGER I, INFO, ITER, IWORK(3*N+1), J, K, RULE
      DOUBLE PRECISION A(N,N), M(N,N), Q(N), R(N), X(N), Y(N),
     $                 WORK(2*N*N+9*N+1)
      CHARACTER*14 NAMES(5)
      EXTERNAL AITKEN, BLOCK, FIXPT, MODULS
      DATA M /4.0D0, 1.0D0, 0.0D0, 1.0D0, 3.0D0, -1.0D0,
     $        0.0D0, -1.0D0, 2.0D0/
      DATA Q /-4.0D0, 4.0D0, -4.0D0/
      DATA NAMES /'modulus-max', 'modulus-test', 'block',
     $            'fixed-point', 'aitken'/
C
      DO 30 K = 1, 5
C        MODULS and BLOCK destroy the problem, so they get a copy.
         DO 20 J = 1, N
            DO 10 I = 1, N
               A(I,J) = M(I,J)
   10       CONTINUE
            R(J) = Q(J)
   20    CONTINUE
         IF (K .LE. 2) THEN
            RULE = K
            CALL MODULS(A, N, N, R, RULE, 1, 10000, X, Y, ITER, WORK,
     $                  IWORK, INFO)
         ELSE IF (K .EQ. 3) THEN
            CALL BLOCK(A, N, N, R, 1, 10000, X, Y, ITER, WORK, IWORK,
     $                 INFO)
         ELSE IF (K .EQ. 4) THEN
            CALL FIXPT(A, N, N, R, 1.0D-12, 10000, X, Y, ITER, WORK,
     $                 IWORK, INFO)
         ELSE
            CALL AITKEN(A, N, N, R, 1.0D-12, 10000, X, Y, ITER, WORK,
     $                  IWORK, INFO)
         END IF
         WRITE (*, 100) NAMES(K), INFO, ITER, X, Y
   30 CONTINUE
  100 FORMAT (1X, A, I3, I6, 6F13.9)
      END
