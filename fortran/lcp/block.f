      SUBROUTINE BLOCK(A, LDA, N, Q, FORM, MAXIT, X, Y, ITER, WORK,
     $                 IWORK, INFO)
      INTEGER LDA, N, FORM, MAXIT, ITER, IWORK(*), INFO
      DOUBLE PRECISION A(LDA,*), Q(*), X(*), Y(*), WORK(*)
C
C     BLOCK solves the linear complementarity problem by the block
C     algorithm (Kappel and Watson 1984, Theorem 4 and section 5).  It
C     is modulus (test), except that a cycle removes every index whose
C     element of Z reaches the test value.
C
C     The arguments are those of MODULS, without RULE.
C
      EXTERNAL MODULS
C
      CALL MODULS(A, LDA, N, Q, 3, FORM, MAXIT, X, Y, ITER, WORK, IWORK,
     $            INFO)
      IF (INFO .LT. -5) INFO = INFO + 1
      RETURN
      END
