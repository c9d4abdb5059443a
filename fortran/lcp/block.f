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
      INTEGER STATE(4)
      DOUBLE PRECISION NONE(1)
      EXTERNAL MODRUN
C
      ITER = 0
      INFO = 0
      IF (MAXIT .LT. 0) INFO = -6
      IF (FORM .NE. 1 .AND. FORM .NE. 2) INFO = -5
      IF (N .LT. 0 .OR. N .GT. 32000) INFO = -3
      IF (LDA .LT. MAX(1, N)) INFO = -2
      IF (INFO .NE. 0) RETURN
      STATE(1) = 0
      STATE(2) = 0
      STATE(3) = 0
      STATE(4) = 0
      NONE(1) = 1.0D0
      CALL MODRUN(A, LDA, N, Q, 3, FORM, NONE, 1.0D0, MAXIT, 0,
     $            STATE, IWORK, IWORK(N+1), WORK, X, Y, WORK(3*N+1),
     $            IWORK(2*N+1), INFO)
      ITER = STATE(1)
      RETURN
      END
