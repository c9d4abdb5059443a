      SUBROUTINE VERDCT(N, PTR, COL, VAL, Q, LO, UP, X, Y, S, TOLS,
     $                  FOUND, IWORK, INFO)
      INTEGER N, PTR(*), COL(*), IWORK(*), INFO
      DOUBLE PRECISION VAL(*), Q(*), LO(*), UP(*), X(*), Y(*), S(*),
     $                 TOLS(3), FOUND(4)
C
C     VERDCT decides whether X solves the problem for a Q that differs
C     from the given one by no more than the tolerance, relatively.
C
C     On entry
C        N, PTR, COL, VAL  the matrix; see EVAL.
C        Q, LO, UP, X, Y, S, TOLS  as for JUDGE.
C        IWORK  workspace of length 2*N.
C
C     On return
C        FOUND  as for JUDGE.
C        INFO   0  it does.
C               1  the residual is above the tolerance.
C               2  the misses hide Q in some part.
C               3  they are too large beside Q in the given units.
C               After 2 or 3, X may yet lie next to a solution.
C
      LOGICAL SEEN
      EXTERNAL JUDGE, PARTS
C
      CALL JUDGE(N, Q, LO, UP, X, Y, S, TOLS, FOUND, INFO)
      IF (INFO .NE. 2) RETURN
      INFO = 3
      IF (FOUND(2) - TOLS(2) .GT. TOLS(1)*FOUND(3)) RETURN
      CALL PARTS(N, PTR, COL, VAL, Q, LO, UP, X, Y, S, TOLS, FOUND(4),
     $           IWORK, SEEN)
      INFO = 2
      IF (SEEN) INFO = 0
      RETURN
      END
