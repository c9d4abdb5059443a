      SUBROUTINE AITKEN(A, LDA, N, Q, TOL, MAXIT, X, Y, ITER, WORK,
     $                  IWORK, INFO)
      INTEGER LDA, N, MAXIT, ITER, IWORK(*), INFO
      DOUBLE PRECISION A(LDA,*), Q(*), TOL, X(*), Y(*), WORK(*)
C
C     AITKEN is FIXPT with the diagonal Aitken procedure (Kappel and
C     Watson 1984, section 5).  Two sweeps from Z give Z1 and Z2, and
C     each element of Z then becomes
C        Z - (Z1 - Z)**2/(Z2 - 2*Z1 + Z),
C     or stays as it is if the denominator is zero.  That can look like
C     convergence, so check the answer.  The method often diverges.
C
C     The arguments are those of FIXPT.
C
      EXTERNAL FIXRUN
C
      ITER = 0
      CALL FIXRUN(A, LDA, N, Q, 1, TOL, MAXIT, 0, ITER, X, Y, WORK,
     $            IWORK, INFO)
      RETURN
      END
