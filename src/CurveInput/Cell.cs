namespace Erm.CurveInput;

/// <summary>The text of one number, name or row. Its place is worked out only for a message.</summary>
internal record Cell(string Text, Func<string> Place)
{
    public string Quoted => Quote(Text);

    public RefusalException Malformed(string cause) => RefusalException.Malformed(Place(), cause);

    public string TakenAs(string role) => $"{Place()}: {Quoted} is taken as {role}";
}
