      SUBROUTINE ROWSUM(N, A, Q, X, M, ROWS, Y, S)
      INTEGER N, M, ROWS(*)
      DOUBLE PRECISION A(N,*), Q(*), X(*), Y(*), S(*)
C
C     ROWSUM evaluates some rows of a dense problem at X.
C
C     On entry
C        N      the order of the problem.
C        A      the transpose of M.
C        Q      the vector Q.
C        X      the point.
C        M, ROWS  the number of rows, and which.
C
C     On return, in those rows
C        Y      M*X + Q.
C        S      ABS(M)*ABS(X) + ABS(Q).  It is not finite if any number
C               in its row is not.
C
      INTEGER I, I2, I3, I4, J, K
      DOUBLE PRECISION S1, S2, S3, S4, Y1, Y2, Y3, Y4
C
C     Four rows at a time; the last group may repeat the last row.
      DO 20 K = 1, M, 4
         I = ROWS(K)
         I2 = ROWS(MIN(K + 1, M))
         I3 = ROWS(MIN(K + 2, M))
         I4 = ROWS(MIN(K + 3, M))
         Y1 = 0.0D0
         Y2 = 0.0D0
         Y3 = 0.0D0
         Y4 = 0.0D0
         S1 = 0.0D0
         S2 = 0.0D0
         S3 = 0.0D0
         S4 = 0.0D0
         DO 10 J = 1, N
            Y1 = Y1 + A(J,I)*X(J)
            Y2 = Y2 + A(J,I2)*X(J)
            Y3 = Y3 + A(J,I3)*X(J)
            Y4 = Y4 + A(J,I4)*X(J)
            S1 = S1 + ABS(A(J,I)*X(J))
            S2 = S2 + ABS(A(J,I2)*X(J))
            S3 = S3 + ABS(A(J,I3)*X(J))
            S4 = S4 + ABS(A(J,I4)*X(J))
   10    CONTINUE
         Y(I) = Y1 + Q(I)
         Y(I2) = Y2 + Q(I2)
         Y(I3) = Y3 + Q(I3)
         Y(I4) = Y4 + Q(I4)
         S(I) = S1 + ABS(Q(I))
         S(I2) = S2 + ABS(Q(I2))
         S(I3) = S3 + ABS(Q(I3))
         S(I4) = S4 + ABS(Q(I4))
   20 CONTINUE
      RETURN
      END
