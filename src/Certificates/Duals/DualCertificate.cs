using Erm.Certificates.Programs;
using Rationals;

namespace Erm.Certificates.Duals;

/// <summary>
/// Shard number Shard of Shards of a run. It holds the instances k = Shard, Shard + Shards, and so on, and claims
/// that none of them has a feasible point below Claim. Only all the shards together say anything of α.
/// </summary>
internal sealed record DualCertificate(
    Rational Claim, DualRun Run, int Shard, int Shards, IReadOnlyList<DualInstance> Instances)
{
    public const string Kind = "milp-duals";

    public static DualCertificate Read(CertificateFile file)
    {
        var body = file.Body("run", "shard", "instances");
        var (shard, of) = body["shard"].Pair();
        var shards = of.Integer(1, int.MaxValue);
        return new DualCertificate(
            file.Claim,
            DualRun.Read(body["run"]),
            shard.Integer(1, shards),
            shards,
            body["instances"].ItemsUpTo(MilpLimits.Instances, "instances").ConvertAll(DualInstance.Read));
    }
}
