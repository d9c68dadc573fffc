namespace Erm.Tests.Milp;

public class MilpLimitTests
{
    [Fact]
    public void ASizeAtItsLimitIsRead() =>
        Fixture.CheckEdited("lower.json", "run/family/n=200").AssertRefusal(1, "not the one that its rule gives");
}
