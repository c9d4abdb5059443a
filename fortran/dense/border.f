      SUBROUTINE BORDER(M, P, Q)
      INTEGER M
      DOUBLE PRECISION P(8,*), Q(8,*)
C
C     BORDER computes the next 8 columns of a panel of one triangular
C     factor, from a finished panel of the other.  See PANELS.
C
C     On entry
C        M      the number of finished columns of P.
C        P      the panel.  Columns M+1 to M+8 hold the matrix.
C        Q      the panel of the other factor that ends at column M+8.
C
C     On return
C        P      with those 8 columns finished.
C
      INTEGER I, J, K
      DOUBLE PRECISION T(8)
      EXTERNAL TILE
C
      CALL TILE(M, P, Q, P(1,M+1))
      CALL TILE(M, P, Q(5,1), P(1,M+5))
CGCC$ UNROLL 8
      DO 50 J = M + 1, M + 8
         DO 10 I = 1, 8
            T(I) = P(I,J)
   10    CONTINUE
CGCC$ NOVECTOR
         DO 30 K = M + 1, J - 1
            DO 20 I = 1, 8
               T(I) = T(I) - P(I,K)*Q(J-M,K)
   20       CONTINUE
   30    CONTINUE
         DO 40 I = 1, 8
            P(I,J) = T(I)*Q(J-M,J)
   40    CONTINUE
   50 CONTINUE
      RETURN
      END
