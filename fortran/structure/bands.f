      SUBROUTINE BANDS(N, PTR, COL, VAL, PLACE, M, WIDTH, BAND)
      INTEGER N, PTR(*), COL(*), PLACE(0:*), M, WIDTH
      DOUBLE PRECISION VAL(*), BAND(0:M-1,-WIDTH:WIDTH)
C
C     BANDS copies out the diagonals of a reordered principal submatrix.
C
C     On entry
C        N, PTR, COL, VAL  the matrix, in compressed rows; see EVAL.
C        PLACE  for each variable, its place in the submatrix from 0, or
C               a negative number to leave it out.
C        M      the order of the submatrix.
C        WIDTH  the farthest that its elements lie from its diagonal.
C        BAND   zeros.
C
C     On return
C        BAND   in row I and column K, the element (I, I+K).
C
      INTEGER I, J, K, P
C
      DO 20 I = 1, N
         P = PLACE(I-1)
         IF (P .LT. 0) GO TO 20
         DO 10 K = PTR(I) + 1, PTR(I+1)
            J = PLACE(COL(K))
            IF (J .GE. 0 .AND. ABS(J - P) .LE. WIDTH)
     $         BAND(P,J-P) = VAL(K)
   10    CONTINUE
   20 CONTINUE
      RETURN
      END
