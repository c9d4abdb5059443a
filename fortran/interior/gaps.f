      SUBROUTINE GAPS(N, M, OWNER, P, X, Y, S, DUAL, D, FOUND)
      INTEGER N, M, OWNER(*)
      DOUBLE PRECISION P(M,8), X(*), Y(*), S(*), DUAL(*), D(*), FOUND(7)
C
C     GAPS measures how far an interior point is from the end of its
C     path.  Each finite bound has a slack, which should be SIGN*(X -
C     BOUND), and a multiplier Z.  Both are kept positive.  At the end
C     their product is 0, and Y is the sum of SIGN*Z over its bounds.
C
C     On entry
C        N      the order of the problem.
C        M      the number of finite bounds.
C        OWNER  the variable of each, counted from 0.
C        P      a row for each: SIGN, which is 1 for a lower bound and
C               -1 for an upper; BOUND; the slack; Z; the error in the
C               slack; the aim for the change in their product; and the
C               changes in the slack and in Z.
C        X, Y, S  the point, M*X + Q, and the sizes of the rows.
C
C     On return
C        P      with the errors in the slacks.
C        DUAL   the error in Y.
C        D      what the bounds add to the diagonal of M in a step.
C        FOUND  the largest error in Y; that in a slack; the mean
C               product; the mean of S and of ABS(X); and the sums of
C               X*DUAL and of ABS(X)*S.
C
      INTEGER SIGN, BOUND, SLACK, Z, ERROR
      PARAMETER (SIGN = 1, BOUND = 2, SLACK = 3, Z = 4, ERROR = 5)
C     The slack of a far bound cannot be right to more than ROUND of it.
      DOUBLE PRECISION ROUND
      PARAMETER (ROUND = 1.0D-15)
      INTEGER I, K
C
      DO 10 K = 1, 7
         FOUND(K) = 0.0D0
   10 CONTINUE
      DO 20 I = 1, N
         DUAL(I) = Y(I)
         D(I) = 0.0D0
   20 CONTINUE
      DO 30 K = 1, M
         I = OWNER(K) + 1
         P(K,ERROR) = P(K,SIGN)*(X(I) - P(K,BOUND)) - P(K,SLACK)
         DUAL(I) = DUAL(I) - P(K,SIGN)*P(K,Z)
         D(I) = D(I) + P(K,Z)/P(K,SLACK)
         FOUND(2) = MAX(FOUND(2), ABS(P(K,ERROR)) - ROUND*P(K,SLACK))
         FOUND(3) = FOUND(3) + P(K,SLACK)*P(K,Z)
   30 CONTINUE
      DO 40 I = 1, N
         FOUND(1) = MAX(FOUND(1), ABS(DUAL(I)))
         FOUND(4) = FOUND(4) + S(I)
         FOUND(5) = FOUND(5) + ABS(X(I))
         FOUND(6) = FOUND(6) + X(I)*DUAL(I)
         FOUND(7) = FOUND(7) + ABS(X(I))*S(I)
   40 CONTINUE
      FOUND(3) = FOUND(3)/DBLE(MAX(M, 1))
      FOUND(4) = FOUND(4)/DBLE(N)
      FOUND(5) = FOUND(5)/DBLE(N)
      RETURN
      END
