using Erm.Certificates.Programs;
using Rationals;

namespace Erm.Certificates.Milp;

/// <summary>
/// Shard number Shard of Shards of a run. It holds the instances k = Shard, Shard + Shards, and so on, and claims
/// that each of them supports α ≥ Claim. Only all the shards together say anything of α.
/// </summary>
internal sealed record MilpCertificate(
    Rational Claim, MilpRun Run, int Shard, int Shards, IReadOnlyList<MilpInstance> Instances)
{
    public static MilpCertificate Read(CertificateFile file)
    {
        var body = file.Body("run", "shard", "instances");
        var (shard, of) = body["shard"].Pair();
        var shards = of.Integer(1, int.MaxValue);
        return new MilpCertificate(
            file.Claim,
            MilpRun.Read(file.Kind, body["run"]),
            shard.Integer(1, shards),
            shards,
            body["instances"].ItemsUpTo(MilpLimits.Instances, "instances").ConvertAll(MilpInstance.Read));
    }
}
