using System.Text.Json.Nodes;

namespace Erm.Tests.Milp;

public class ShardTests
{
    private const int Instances = 5;

    [Theory]
    [InlineData(3)]
    [InlineData(5)]
    [InlineData(7)]
    public void EveryShardThatHoldsAnInstanceIsNeeded(int shards)
    {
        var parts = Enumerable.Range(1, shards).Select(shard => Part(shard, shards)).ToArray();
        Fixture.Check(parts).AssertSuccess();
        Fixture.Check([.. parts.Take(Instances)]).AssertSuccess();
        Assert.All(Enumerable.Range(0, Math.Min(shards, Instances)), lost => Fixture
            .Check([.. parts.Where((_, i) => i != lost)])
            .AssertRefusal(1, $"shard {lost + 1}/{shards} of", "is missing"));
    }

    [Fact]
    public void ARunAttestsTheLeastOfItsShardsClaims()
    {
        JsonNode modest = Part(1, 2), bold = Part(2, 2);
        modest["claim"] = "-2";
        Assert.All(
            [Fixture.Check(modest, bold), Fixture.Check(bold, modest)],
            run => Assert.EndsWith("attested α ≥ -2", run.Output.TrimEnd(), StringComparison.Ordinal));
    }

    private static JsonNode Part(int shard, int shards) => Fixture.Edited(
        "upper.json",
        [
            $"shard=[{shard},{shards}]",
            .. Enumerable.Range(0, Instances)
                .Reverse().Where(i => i % shards != shard - 1).Select(i => $"instances/{i}="),
        ]);
}
