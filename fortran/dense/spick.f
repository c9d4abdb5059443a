      SUBROUTINE SPICK(N, A, K, INDEX, SHIFT, SCALE, HALF, B)
      INTEGER N, K, INDEX(*)
      LOGICAL HALF
      DOUBLE PRECISION A(N,*), SHIFT(*), SCALE(*)
      REAL B(K,*)
C
C     SPICK is PICK into single precision, with the rows and the columns
C     scaled so that the numbers fit it.
C
C     On entry
C        N, A, K, INDEX, SHIFT, HALF  as for PICK.
C        SCALE  the K factors, of both the rows and the columns.
C
C     On return
C        B      the scaled submatrix, which like A is transposed.
C
      INTEGER FIRST, I, J, JJ
C
      FIRST = 1
      DO 20 J = 1, K
         JJ = INDEX(J)
         IF (HALF) FIRST = J
CGCC$ NOVECTOR
         DO 10 I = FIRST, K
            B(I,J) = REAL(A(INDEX(I),JJ)*SCALE(I)*SCALE(J))
   10    CONTINUE
         B(J,J) = REAL((A(JJ,JJ) + SHIFT(JJ))*SCALE(J)*SCALE(J))
   20 CONTINUE
      RETURN
      END
