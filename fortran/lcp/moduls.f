      SUBROUTINE MODULS(A, LDA, N, Q, RULE, FORM, MAXIT, X, Y, ITER,
     $                  WORK, IWORK, INFO)
      INTEGER LDA, N, RULE, FORM, MAXIT, ITER, IWORK(*), INFO
      DOUBLE PRECISION A(LDA,*), Q(*), X(*), Y(*), WORK(*)
C
C     MODULS solves the linear complementarity problem
C        Y = M*X + Q,  X >= 0,  Y >= 0,  X(I)*Y(I) = 0
C     by the modulus algorithm (Kappel and Watson 1984, section 5).
C     With X = ABS(Z) + Z and Y = ABS(Z) - Z the problem becomes
C     Z = D*ABS(Z) + B.  Each cycle iterates on that until one sign of Z
C     can be believed, and removes that index from the problem.
C
C     The answer is sure to be right only if M is symmetric and positive
C     definite.  Otherwise look for negative elements in X and Y.
C
C     On entry
C        A      the N by N matrix M.  It is destroyed.
C        LDA    the leading dimension of A.
C        N      the order of the problem, from 0 to 32000.
C        Q      the vector Q.  It is destroyed.
C        RULE   1 for modulus (max), 2 for modulus (test), 3 for BLOCK.
C        FORM   1 for theta, 2 for the deliberately wrong theta prime,
C               6 for theta prime with a stop at any reduced matrix that
C               has an eigenvalue outside the right half-plane.
C        MAXIT  the most sweeps to take in all.
C        WORK   workspace of length 2*N*N + 9*N + 1.
C        IWORK  workspace of length 3*N + 1.
C
C     On return
C        X, Y   the solution.  If INFO is positive, the indices that
C               were still undecided have X = Y = 0.
C        ITER   the sweeps taken.
C        INFO   0   the algorithm ran to its end.
C               -I  argument I is not allowed.
C               2   the next cycle would pass MAXIT.
C               3   I+M is singular, for M or a reduced matrix.
C               4   theta is 1 or more, so N is undefined.
C               5   a principal pivot is zero.
C               6   a number overflowed.
C               7   the eigenvalues did not converge.
C
      INTEGER STATE(4)
      DOUBLE PRECISION NONE(1)
      EXTERNAL MODRUN
C
      ITER = 0
      INFO = 0
      IF (MAXIT .LT. 0) INFO = -7
      IF (FORM .NE. 1 .AND. FORM .NE. 2 .AND. FORM .NE. 6) INFO = -6
      IF (RULE .LT. 1 .OR. RULE .GT. 3) INFO = -5
      IF (N .LT. 0 .OR. N .GT. 32000) INFO = -3
      IF (LDA .LT. MAX(1, N)) INFO = -2
      IF (INFO .NE. 0) RETURN
      STATE(1) = 0
      STATE(2) = 0
      STATE(3) = 0
      STATE(4) = 0
      NONE(1) = 1.0D0
      CALL MODRUN(A, LDA, N, Q, RULE, FORM, NONE, 1.0D0, MAXIT, 0,
     $            STATE, IWORK, IWORK(N+1), WORK, X, Y, WORK(3*N+1),
     $            IWORK(2*N+1), INFO)
      ITER = STATE(1)
      RETURN
      END
