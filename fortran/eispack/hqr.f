      SUBROUTINE HQR(NM, N, LOW, IGH, H, WR, WI, IERR)
      INTEGER NM, N, LOW, IGH, IERR
      DOUBLE PRECISION H(NM,*), WR(*), WI(*)
C
C     HQR finds the eigenvalues of an upper Hessenberg matrix by
C     Francis's double-shift QR iteration.  A subdiagonal element is
C     negligible when adding it to its neighbours changes nothing, so
C     no machine constant is needed.
C
C     On entry
C        NM     the leading dimension of H.
C        N      the order of H.
C        LOW, IGH  from BALANC, or 1 and N.
C        H      the matrix.  It is destroyed.
C
C     On return
C        WR, WI the real and imaginary parts of the eigenvalues.
C        IERR   0, or the index of the eigenvalue that was being sought
C               when 30*MAX(10,N) steps had been taken in all.
C
      INTEGER I, ITS, L, LEFT, M
      DOUBLE PRECISION S, SI(2), SR(2)
      EXTERNAL EIG2, QRSTEP
C
      DO 10 I = 1, N
         WR(I) = H(I,I)
         WI(I) = 0.0D0
   10 CONTINUE
      IERR = 0
      LEFT = 30*MAX(10, N)
      ITS = 0
      M = IGH
C     Rows L to M are the last block that has not yet split.
   20 IF (M .LT. LOW) RETURN
      DO 30 L = M, LOW + 1, -1
         S = ABS(H(L-1,L-1)) + ABS(H(L,L))
C        Beside a diagonal that is all rounding, or a cluster that will
C        not split, the subdiagonal sets the scale.
         IF (S .EQ. 0.0D0 .OR. ITS .GT. 20) THEN
            IF (L - 1 .GT. LOW) S = S + ABS(H(L-1,L-2))
            IF (L .LT. M) S = S + ABS(H(L+1,L))
            IF (ITS .GT. 20) S = 4.0D0*S
         END IF
         IF (S + ABS(H(L,L-1)) .EQ. S) THEN
            H(L,L-1) = 0.0D0
            GO TO 40
         END IF
   30 CONTINUE
   40 IF (L .GE. M - 1) THEN
         IF (L .EQ. M) THEN
            WR(M) = H(M,M)
         ELSE
            CALL EIG2(H(L,L), NM, WR(L), WI(L))
         END IF
         M = L - 1
         ITS = 0
      ELSE IF (LEFT .EQ. 0) THEN
         IERR = M
         RETURN
      ELSE
         LEFT = LEFT - 1
         ITS = ITS + 1
         IF (MOD(ITS, 10) .EQ. 0) THEN
C           An unrelated shift breaks a cycle, as a permutation has.
            S = ABS(H(M,M-1)) + ABS(H(M-1,M-2))
            SR(1) = H(M,M) + 0.7D0*S
            SI(1) = 0.6D0*S
         ELSE
            CALL EIG2(H(M-1,M-1), NM, SR, SI)
            IF (ABS(SR(2) - H(M,M)) .LT. ABS(SR(1) - H(M,M)))
     $         SR(1) = SR(2)
         END IF
         CALL QRSTEP(H(L,L), NM, M-L+1, SR(1), SI(1))
      END IF
      GO TO 20
      END
