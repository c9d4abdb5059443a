      SUBROUTINE SETTOL(TOL, ATOL, TOLS)
      DOUBLE PRECISION TOL, ATOL, TOLS(3)
C
C     SETTOL makes the tolerances for a Y that EVAL or ROWSUM computes.
C
C     On entry
C        TOL    the relative tolerance.
C        ATOL   the miss that is forgiven in every row.
C
C     On return
C        TOLS   as for JUDGE.
C
C     The error of a sum seldom passes one rounding of the sum of the
C     sizes of its terms.  ROUND allows for four.
      DOUBLE PRECISION ROUND
      PARAMETER (ROUND = 4.5D-16)
C
      TOLS(1) = TOL
      TOLS(2) = ATOL
      TOLS(3) = ROUND
      RETURN
      END
