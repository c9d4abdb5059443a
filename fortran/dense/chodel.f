      SUBROUTINE CHODEL(K, GONE, LIST, R, CS, SN)
      INTEGER K, GONE, LIST(*)
      DOUBLE PRECISION R(*), CS(*), SN(*)
C
C     CHODEL takes a variable out of a Cholesky factor.  Each later
C     column then has one element below the diagonal, which a Givens
C     rotation removes.
C
C     On entry
C        K, LIST, R  as for ADMIT.
C        GONE   the place of the variable in LIST.
C        CS, SN workspace of length K.
C
C     On return
C        K, LIST, R  without that variable.
C
      INTEGER C, FROM, I, TO
      DOUBLE PRECISION LENGTH, T
C
      K = K - 1
      DO 30 C = GONE, K
         LIST(C) = LIST(C+1)
         TO = C*(C - 1)/2
         FROM = TO + C
         DO 10 I = 1, GONE - 1
            R(TO+I) = R(FROM+I)
   10    CONTINUE
         T = R(FROM+GONE)
         DO 20 I = GONE, C - 1
            R(TO+I) = CS(I)*T + SN(I)*R(FROM+I+1)
            T = CS(I)*R(FROM+I+1) - SN(I)*T
   20    CONTINUE
         LENGTH = SQRT(T**2 + R(FROM+C+1)**2)
         CS(C) = T/LENGTH
         SN(C) = R(FROM+C+1)/LENGTH
         R(TO+C) = LENGTH
   30 CONTINUE
      RETURN
      END
