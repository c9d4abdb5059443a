      SUBROUTINE RG(NM, N, A, WR, WI, MATZ, Z, IV1, FV1, IERR)
      INTEGER NM, N, MATZ, IV1(*), IERR
      DOUBLE PRECISION A(NM,*), WR(*), WI(*), Z(*), FV1(*)
C
C     RG finds the eigenvalues of a real general matrix: it balances,
C     reduces to Hessenberg form, and runs the double-shift QR
C     iteration.  RG and its steps are written from the algorithms,
C     with EISPACK's calling sequences.  Eigenvectors are not provided.
C
C     On entry
C        NM     the leading dimension of A.
C        N      the order of A.
C        A      the matrix.  It is destroyed.
C        MATZ   0, which asks for eigenvalues alone.
C        Z      not used.
C        IV1    workspace of length N.
C        FV1    workspace of length N.
C
C     On return
C        WR, WI the real and imaginary parts.  A conjugate pair is
C               adjacent, with the positive imaginary part first.
C        IERR   0     success.
C               J     eigenvalue J did not converge; J+1 to N did.
C               10*N  N is greater than NM.
C               -6    MATZ is not 0.
C
      INTEGER IGH, LOW
      EXTERNAL BALANC, ELMHES, HQR
C
      IERR = 0
      IF (MATZ .NE. 0) IERR = -6
      IF (N .GT. NM) IERR = 10*N
      IF (IERR .NE. 0 .OR. N .LT. 1) RETURN
      CALL BALANC(NM, N, A, LOW, IGH, FV1)
      CALL ELMHES(NM, N, LOW, IGH, A, IV1)
      CALL HQR(NM, N, LOW, IGH, A, WR, WI, IERR)
      RETURN
      END
