      SUBROUTINE LAWSON(N, A, Q, LO, UP, TARGET, ATOL, QUOTA, MAXIT, X,
     $                  K, LIST, R, WORK, ITER, SPENT, RESID, INFO)
      INTEGER N, MAXIT, K, LIST(*), ITER, INFO
      DOUBLE PRECISION A(N,*), Q(*), LO(*), UP(*), TARGET, ATOL, QUOTA,
     $                 X(*), R(*), WORK(N,4), SPENT, RESID
C
C     LAWSON is Lawson and Hanson's active set method, on a symmetric M
C     with a positive diagonal.  Y = M*X + Q is kept at 0 on the free
C     set.  Each iteration takes the variable whose Y has the worst sign
C     and lets it in; see ADMIT.  It can pause.
C
C     On entry
C        N, A, Q, LO, UP  as for DSOLVE.
C        TARGET a violation below this, relative to its row, is left.
C        ATOL   so is one below this.
C        QUOTA  about how many multiplications to spend in this call.
C        MAXIT  the most iterations to take in this call.
C        X      a point within the bounds.
C        K, LIST, R  as for ADMIT.  K is 0 to start.
C        WORK   workspace of length 4*N.
C
C     On return
C        X, K, LIST, R  updated.
C        ITER, SPENT  the iterations and multiplications of this call.
C        RESID  the largest relative violation off the free set.
C        INFO   0 none is above TARGET, 2 it has paused, 3 the energy
C               falls without end along a ray.
C
      INTEGER Y, S
      PARAMETER (Y = 1, S = 2)
      INTEGER I, J, NEXT
      DOUBLE PRECISION BEST, T, V
      EXTERNAL ADMIT
C
      ITER = 0
      SPENT = 0.0D0
   10 DO 20 I = 1, N
         WORK(I,Y) = Q(I)
         WORK(I,S) = ABS(Q(I))
   20 CONTINUE
C     By columns, since few elements of X are other than 0.
      DO 40 J = 1, N
         IF (X(J) .EQ. 0.0D0) GO TO 40
         SPENT = SPENT + DBLE(N)
         DO 30 I = 1, N
            T = A(I,J)*X(J)
            WORK(I,Y) = WORK(I,Y) + T
            WORK(I,S) = WORK(I,S) + ABS(T)
   30    CONTINUE
   40 CONTINUE
      DO 50 I = 1, K
         WORK(LIST(I),Y) = 0.0D0
   50 CONTINUE
C
C     The worst sign is the one that alone would lower the energy most.
      NEXT = 0
      BEST = 0.0D0
      RESID = 0.0D0
      DO 60 I = 1, N
         V = 0.0D0
         IF (X(I) .GT. LO(I)) V = WORK(I,Y)
         IF (X(I) .LT. UP(I)) V = MAX(V, -WORK(I,Y))
         IF (.NOT. (V - ATOL .GT. TARGET*WORK(I,S))) GO TO 60
         RESID = MAX(RESID, (V - ATOL)/WORK(I,S))
         T = V/SQRT(A(I,I))
         IF (T .GT. BEST) THEN
            BEST = T
            NEXT = I
         END IF
   60 CONTINUE
      INFO = 0
      IF (NEXT .EQ. 0) RETURN
      INFO = 2
      IF (ITER .GE. MAXIT .OR. SPENT .GT. QUOTA) RETURN
C
      T = WORK(NEXT,Y)
      CALL ADMIT(N, A, LO, UP, NEXT, T, X, K, LIST, R, WORK, INFO)
      IF (INFO .NE. 0) RETURN
      ITER = ITER + 1
      SPENT = SPENT + DBLE(N) + 2.0D0*DBLE(K)**2
      GO TO 10
      END
