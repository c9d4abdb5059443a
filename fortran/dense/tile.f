      SUBROUTINE TILE(M, P, Q, C)
      INTEGER M
      DOUBLE PRECISION P(8,*), Q(8,*), C(8,4)
C
C     TILE subtracts P*TRANSPOSE(Q) from an 8 by 4 tile.  Nearly all
C     the time of a large solve is spent here.
C
C     On entry
C        M      the number of columns of P and Q.
C        P      8 rows.
C        Q      4 rows, with a leading dimension of 8.
C        C      the tile.
C
C     On return
C        C      the updated tile.
C
      INTEGER I, J, K
      DOUBLE PRECISION T(8,4)
C
      DO 20 J = 1, 4
         DO 10 I = 1, 8
            T(I,J) = C(I,J)
   10    CONTINUE
   20 CONTINUE
C     T stays in vector registers if the loop on K is left alone.
CGCC$ NOVECTOR
      DO 50 K = 1, M
         DO 40 J = 1, 4
            DO 30 I = 1, 8
               T(I,J) = T(I,J) - P(I,K)*Q(J,K)
   30       CONTINUE
   40    CONTINUE
   50 CONTINUE
      DO 70 J = 1, 4
         DO 60 I = 1, 8
            C(I,J) = T(I,J)
   60    CONTINUE
   70 CONTINUE
      RETURN
      END
