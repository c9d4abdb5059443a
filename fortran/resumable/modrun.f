      SUBROUTINE MODRUN(A, LDA, N, Q, RULE, FORM, GAMMA, FACTOR, MAXIT,
     $                  QUOTA, STATE, IPVT, ORDERS, HIST, X, Y, WORK,
     $                  IWORK, INFO)
      INTEGER LDA, N, RULE, FORM, MAXIT, QUOTA, STATE(4), IPVT(*),
     $        ORDERS(*), IWORK(*), INFO
      DOUBLE PRECISION A(LDA,*), Q(*), GAMMA(*), FACTOR, HIST(3,*),
     $                 X(*), Y(*), WORK(*)
C
C     MODRUN is MODULS or BLOCK, to the same bits, but it records each
C     cycle and it can pause: call it again, with nothing changed, for
C     as long as INFO is 1.
C
C     On entry
C        A, LDA, N, Q, MAXIT  as for MODULS.
C        RULE   1 modulus (max), 2 modulus (test), 3 block.
C        FORM   1, 2 or 6 as for MODULS; or 3, 4 or 5 to use Theorem 3
C               itself, in the norm of GAMMA and P = 1, 2 or infinity.
C               7 is for the study alone: it is 1, but a theta above 1
C               takes ABS(N) sweeps and does not stop the method.
C        GAMMA  a positive vector.  Only Theorem 3 reads it.
C        FACTOR multiplies the report's N and leaves T alone.  It is 1
C               for the published algorithms.
C        QUOTA  pause after about this many multiplications; 0, never.
C        STATE  four zeros, to start.
C        WORK   workspace of length 2*N*N + 6*N.
C        IWORK  workspace of length N.
C
C     On return
C        STATE  the sweeps taken, the cycles that iterated, the indices
C               decided, and the sweeps left in this cycle.
C        IPVT   the pivot vector; see REDUCE.  The first index decided
C               is in IPVT(N), the next in IPVT(N-1), and so on.
C        ORDERS the order of the reduced problem in each cycle.
C        HIST   3 by N: theta, N and T of each cycle, and of the one
C               that could not start if INFO is 2 or 4.
C        X, Y   as for MODULS, unless INFO is 1.
C        INFO   as for MODULS, or 1 for a pause.
C
      DOUBLE PRECISION NONE(1)
      EXTERNAL MODTRC
C
      CALL MODTRC(A, LDA, N, Q, RULE, FORM, GAMMA, FACTOR, MAXIT, QUOTA,
     $            STATE, IPVT, ORDERS, HIST, X, Y, WORK, IWORK, 0, NONE,
     $            INFO)
      RETURN
      END
