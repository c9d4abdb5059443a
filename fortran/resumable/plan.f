      SUBROUTINE PLAN(A, LDA, M, Q, FORM, GAMMA, IPVT, D, B, THETA,
     $                COUNT, T, W, V, IW, INFO)
      INTEGER LDA, M, FORM, IPVT(*), IW(*), INFO
      DOUBLE PRECISION A(LDA,*), Q(*), GAMMA(*), D(*), B(*), THETA,
     $                 COUNT, T, W(*), V(M,4)
C
C     PLAN opens a cycle of MODRUN.  It turns the reduced problem into
C     Z = D*ABS(Z) + B, and finds how many sweeps to take and what to
C     test their result against.
C
C     On entry
C        A, Q   the reduced problem, of order M.
C        LDA    the leading dimension of A.
C        FORM, GAMMA  as for MODRUN.
C        IPVT   the original index of each row.
C        W      workspace of length M*M.
C        V      workspace, M by 4.
C        IW     workspace of length M.
C
C     On return
C        D, B   the fixed point problem; D is M by M.
C        THETA  the report's theta.
C        COUNT  the report's N, or 0 if B is zero and nothing is left
C               to do.
C        T      the report's T.
C        INFO   0, or 3, 4, 6 or 7 as for MODULS.
C
      INTEGER I, K, KIND
      DOUBLE PRECISION BNORM, DNRM2, GMIN, GSIZE
      EXTERNAL BOUNDS, DNRM2, FORMB, FORMD, FTHETA, GNORM
C
      THETA = 0.0D0
      COUNT = 0.0D0
      T = 0.0D0
      CALL FORMB(A, LDA, M, Q, W, IW, B, INFO)
      IF (INFO .NE. 0) RETURN
      BNORM = DNRM2(M, B, 1)
      IF (BNORM .EQ. 0.0D0) RETURN
      CALL FORMD(A, LDA, M, W, IW, D)
      IF (FORM .LE. 2 .OR. FORM .GE. 6) THEN
         KIND = FORM
         IF (FORM .EQ. 7) KIND = 1
         CALL FTHETA(A, LDA, M, KIND, THETA, W, V, IW, INFO)
         GSIZE = SQRT(DBLE(M))
         GMIN = 1.0D0
      ELSE
         GMIN = GAMMA(IPVT(1))
         DO 10 I = 1, M
            V(I,4) = GAMMA(IPVT(I))
            GMIN = MIN(GMIN, V(I,4))
   10    CONTINUE
         CALL GNORM(D, M, B, V(1,4), FORM-2, THETA, BNORM, GSIZE, W,
     $              V(1,1), V(1,2), V(1,3), IW, INFO)
         IF (INFO .EQ. 0 .AND. .NOT. (THETA .LT. 1.0D0)) INFO = 4
      END IF
      IF (INFO .EQ. 0) CALL BOUNDS(THETA, BNORM, GSIZE, GMIN, COUNT, T)
      IF (FORM .EQ. 7 .AND. INFO .EQ. 4 .AND. THETA .GT. 1.0D0) THEN
C        With absolute values in its formula, N is the N of 1/THETA.
         INFO = 0
         CALL BOUNDS(1.0D0/THETA, BNORM, GSIZE, GMIN, COUNT, T)
         K = INT(MIN(COUNT, 2147483647.0D0))
         T = (1.0D0/(1.0D0 + THETA) - THETA**K/(1.0D0 - THETA))*BNORM/
     $       GSIZE
      END IF
      RETURN
      END
