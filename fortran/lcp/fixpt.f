      SUBROUTINE FIXPT(A, LDA, N, Q, TOL, MAXIT, X, Y, ITER, WORK,
     $                 IWORK, INFO)
      INTEGER LDA, N, MAXIT, ITER, IWORK(*), INFO
      DOUBLE PRECISION A(LDA,*), Q(*), TOL, X(*), Y(*), WORK(*)
C
C     FIXPT solves the linear complementarity problem
C        Y = M*X + Q,  X >= 0,  Y >= 0,  X(I)*Y(I) = 0
C     by iterating Z = D*ABS(Z) + B from Z = 0, where (I+M)*D = I-M and
C     (I+M)*B = -Q.  Then X = ABS(Z) + Z and Y = ABS(Z) - Z  (Kappel and
C     Watson 1984, Theorem 2 and section 5).
C
C     On entry
C        A      the N by N matrix M.
C        LDA    the leading dimension of A.
C        N      the order of the problem, from 0 to 32000.
C        Q      the vector Q.
C        TOL    stop when every element of Z changes by less than this.
C               The report takes 1.0D-12.
C        MAXIT  the most sweeps to take.  The report takes 10000.
C        WORK   workspace of length 2*N*N + 2*N.
C        IWORK  workspace of length N.
C
C     On return
C        X, Y   from the last iterate.
C        ITER   the sweeps taken.
C        INFO   0   the test on TOL was met.
C               -I  argument I is not allowed.
C               2   MAXIT was reached.
C               3   I+M is singular.
C               6   a number overflowed.
C
      EXTERNAL FIXRUN
C
      ITER = 0
      CALL FIXRUN(A, LDA, N, Q, 0, TOL, MAXIT, 0, ITER, X, Y, WORK,
     $            IWORK, INFO)
      RETURN
      END
