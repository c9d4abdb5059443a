      SUBROUTINE CORNER(M, L, U, W, PMIN)
      INTEGER M
      DOUBLE PRECISION L(8,*), U(8,*), W(8), PMIN
C
C     CORNER finishes a pair of panels by factoring their diagonal
C     block.  See PANELS.
C
C     On entry
C        M      the number of columns before the diagonal block.
C        L, U   the panels, finished to column M.  The block is in L.
C        W      the sizes against which the pivots are measured.
C        PMIN   the least relative pivot so far.
C
C     On return
C        L, U, PMIN  updated.  A zero pivot is made tiny.
C
      INTEGER I, J, K
      DOUBLE PRECISION C(8,8), R, T(8)
      EXTERNAL TILE
C
      CALL TILE(M, L, U, L(1,M+1))
      CALL TILE(M, L, U(5,1), L(1,M+5))
      DO 20 J = 1, 8
         DO 10 I = 1, 8
            C(I,J) = L(I,M+J)
   10    CONTINUE
   20 CONTINUE
C     Whole columns are updated, for speed.  Only the part below the
C     diagonal is used afterwards.
      DO 60 K = 1, 8
         R = C(K,K)
         PMIN = MIN(PMIN, R/W(K))
         IF (R .EQ. 0.0D0) R = 1.0D-16*W(K)
         R = 1.0D0/R
         DO 30 I = 1, 8
            T(I) = C(I,K)*R
            L(I,M+K) = T(I)
   30    CONTINUE
         L(K,M+K) = 1.0D0
         U(K,M+K) = R
CGCC$ NOVECTOR
         DO 50 J = K + 1, 8
            R = C(K,J)
            U(J,M+K) = R
            DO 40 I = 1, 8
               C(I,J) = C(I,J) - T(I)*R
   40       CONTINUE
   50    CONTINUE
   60 CONTINUE
      RETURN
      END
