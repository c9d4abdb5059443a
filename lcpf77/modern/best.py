"""The best point and the best certificate that a solve has met, and which outranks the other."""

from math import inf

from ..core.arrays import Array
from ..linear.factors import Factors
from ..verdict import conditioning
from ..verdict.certificate import Certificate, certificates, proves
from ..verdict.judge import Judge, Measured
from .engines.candidates import Point, Ray
from .null_vectors import null_vectors
from .polish import polished
from .route import SMALL


class Best:
    def __init__(self, judge: Judge, method: str) -> None:
        self.judge = judge
        self.point: Measured | None = None
        self.point_method = method
        self.accepted = False
        self.certificate: Certificate | None = None
        self.certificate_method = method
        self.reason = ""
        """Why the last engine that looked for a point stopped."""
        self.factors: Factors | None = None
        """Those that the polish last had."""

    @property
    def infeasible(self) -> bool:
        return self.certificate is not None and proves(self.certificate)

    @property
    def singular(self) -> bool:
        """Whether only the rounding of M can have made the problem feasible."""
        if self.certificate is None:
            return False
        return conditioning.leaves_only_huge_solutions(self.certificate, self.judge)

    @property
    def solved(self) -> bool:
        """Whether the point was accepted, and no certificate outranks it.

        A proof does, unless atol explains it. One that holds but for the rounding of M outranks a
        point whose y is visibly wrong.
        """
        if not (self.accepted and self.point and self.certificate):
            return self.accepted
        if self.infeasible:
            return self.certificate.margin <= self.judge.atol
        if self.singular:
            return not conditioning.is_visibly_wrong(self.judge, self.point, self.certificate)
        return True

    @property
    def is_final(self) -> bool:
        """On a large singular problem, more engines would take long to find nothing of use."""
        return (
            self.accepted or self.infeasible or (self.judge.structure.n > SMALL and self.singular)
        )

    def keep(self, point: Measured, method: str) -> None:
        if self.accepted:
            return
        accepted = self.judge.accepts(point)
        if accepted or self.point is None or point.violation < self.point.violation:
            self.point = point
            self.point_method = method
            self.accepted = accepted

    def take_iterate(self, x: Array, method: str) -> None:
        self.keep(self.judge.without_noise(x), method)

    def take_point(self, candidate: Point, factors: Factors, method: str) -> None:
        self.factors = factors
        point = polished(self.judge, candidate, factors)
        self.keep(point, candidate.method or method)
        if point.error < inf:
            suspect = conditioning.may_have_run_off(self.judge, point)
        else:
            suspect = self.accepted or not candidate.provisional
        if suspect:
            for ray in null_vectors(self.judge, point, factors):
                self.take_ray(ray, method)

    def take_ray(self, ray: Ray, method: str) -> None:
        for found in certificates(self.judge, ray.u, ray.scale):
            if self.certificate is None or _strength(found) > _strength(self.certificate):
                self.certificate = found
                self.certificate_method = ray.method or method
            if proves(found):
                return


def _strength(certificate: Certificate) -> tuple[bool, float]:
    proved = proves(certificate)
    return proved, certificate.margin if proved else certificate.growth
