      SUBROUTINE EIG2(H, LDH, WR, WI)
      INTEGER LDH
      DOUBLE PRECISION H(LDH,*), WR(2), WI(2)
C
C     EIG2 finds the eigenvalues of a 2 by 2 matrix.
C
C     On entry
C        H      the matrix.
C        LDH    the leading dimension of H.
C
C     On return
C        WR, WI the real and imaginary parts; WI(1) is not negative.
C
      DOUBLE PRECISION BC, DISC, P, S, T
C
      WR(1) = H(1,1)
      WR(2) = H(2,2)
      WI(1) = 0.0D0
      WI(2) = 0.0D0
      IF (H(1,2) .EQ. 0.0D0 .OR. H(2,1) .EQ. 0.0D0) RETURN
      P = 0.5D0*H(1,1) - 0.5D0*H(2,2)
      S = MAX(ABS(P), MAX(ABS(H(1,2)), ABS(H(2,1))))
      P = P/S
      BC = (H(1,2)/S)*(H(2,1)/S)
      DISC = P*P + BC
      IF (DISC .LT. 0.0D0) THEN
         WR(1) = H(2,2) + P*S
         WR(2) = WR(1)
         WI(1) = SQRT(-DISC)*S
         WI(2) = -WI(1)
      ELSE
         T = P + SIGN(SQRT(DISC), P)
         IF (T .NE. 0.0D0) THEN
            WR(1) = H(1,1) + (BC/T)*S
            WR(2) = H(2,2) - (BC/T)*S
         END IF
      END IF
      RETURN
      END
