using Erm.Certificates;
using Erm.Certificates.Ceilings;
using Erm.Certificates.Duals;
using Erm.Certificates.Envelopes;
using Erm.Certificates.Programs;
using Erm.Certificates.Rules;
using Erm.Certificates.Witnesses;
using Erm.Certify.Ceilings;
using Erm.Certify.Duals;
using Erm.Certify.Envelopes;
using Erm.Certify.Milp;
using Erm.Certify.Rules;
using Erm.Certify.Rules.Witnesses;
using Erm.Certify.Verdicts;
using Erm.Certify.Witnesses;

namespace Erm.Certify;

/// <summary>The one place that knows every route. A file reaches only the route that lists its kind.</summary>
internal static class Routes
{
    public static readonly IReadOnlyList<Route> All =
    [
        Route.OfFiles(UpperCertificate.Kind, UpperCheck.Run),
        Route.OfFiles(LowerCertificate.Kind, LowerCheck.Run),
        Route.OfFiles(RuleWitnessCertificate.Kind, RuleWitnessCheck.Run),
        Route.OfFiles(RuleTreeCertificate.Kind, RuleTreeCheck.Run),
        Route.OfFiles(CeilingCertificate.Kind, CeilingCheck.Run),
        new(MilpFamily.Kinds, IsSharded: true, MilpFinding.OfFiles),
        new([DualCertificate.Kind], IsSharded: true, DualCheck.Run),
    ];
}
