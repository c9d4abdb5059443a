      SUBROUTINE REACH(M, OWNER, P, DX, LENGTH, MEAN)
      INTEGER M, OWNER(*)
      DOUBLE PRECISION P(M,8), DX(*), LENGTH, MEAN
C
C     REACH completes one of Mehrotra's steps, and finds how much of it
C     keeps the slacks and the multipliers positive.
C
C     On entry
C        M, OWNER, P  from AIM.
C        DX     the change in X.
C
C     On return
C        P      with the changes in the slacks and the multipliers.
C        LENGTH the fraction of the step to take, at most 1.
C        MEAN   the mean product after that.
C
      INTEGER SIGN, SLACK, Z, ERROR, WANT, DS, DZ
      PARAMETER (SIGN = 1, SLACK = 3, Z = 4, ERROR = 5, WANT = 6,
     $           DS = 7, DZ = 8)
C     A step goes this fraction of the way to the nearest boundary.
      DOUBLE PRECISION SHORT
      PARAMETER (SHORT = 0.995D0)
      INTEGER K
      DOUBLE PRECISION RATE
C
      RATE = SHORT
      DO 10 K = 1, M
         P(K,DS) = P(K,SIGN)*DX(OWNER(K)+1) + P(K,ERROR)
         P(K,DZ) = (P(K,WANT) - P(K,Z)*P(K,DS))/P(K,SLACK)
         RATE = MAX(RATE, -P(K,DS)/P(K,SLACK), -P(K,DZ)/P(K,Z))
   10 CONTINUE
      LENGTH = SHORT/RATE
      MEAN = 0.0D0
      DO 20 K = 1, M
         MEAN = MEAN
     $        + (P(K,SLACK) + LENGTH*P(K,DS))*(P(K,Z) + LENGTH*P(K,DZ))
   20 CONTINUE
      MEAN = MEAN/DBLE(MAX(M, 1))
      RETURN
      END
