      SUBROUTINE CHECK(N, PTR, COL, VAL, Q, LO, UP, X, Y, S, TOLS,
     $                 FOUND, IWORK, INFO)
      INTEGER N, PTR(*), COL(*), IWORK(*), INFO
      DOUBLE PRECISION VAL(*), Q(*), LO(*), UP(*), X(*), Y(*), S(*),
     $                 TOLS(3), FOUND(4)
C
C     CHECK evaluates the problem at X, and gives the verdict on it.
C
C     On entry
C        N      the order of the problem.
C        PTR, COL, VAL  the matrix by rows.  Row I holds the elements
C               PTR(I)+1 to PTR(I+1) of VAL, in the columns COL, which
C               count from 0.  If PTR(1) is negative, VAL holds whole
C               rows, and COL and the rest of PTR are not used.
C        Q, LO, UP, X, TOLS, IWORK  as for VERDCT.
C
C     On return
C        Y      M*X + Q.
C        S      ABS(M)*ABS(X) + ABS(Q).
C        FOUND, INFO  as for VERDCT.
C
      EXTERNAL EVAL, VERDCT
C
      CALL EVAL(N, PTR, COL, VAL, Q, X, Y, S, IWORK)
      CALL VERDCT(N, PTR, COL, VAL, Q, LO, UP, X, Y, S, TOLS, FOUND,
     $            IWORK, INFO)
      RETURN
      END
