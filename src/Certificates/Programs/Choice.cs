namespace Erm.Certificates.Programs;

/// <summary>A member of an enum, written as its name in lower case.</summary>
internal static class Choice
{
    public static string Word<T>(T value) where T : struct, Enum => value.ToString().ToLowerInvariant();

    public static string[] Words<T>() where T : struct, Enum => Array.ConvertAll(Enum.GetValues<T>(), Word);

    public static T Read<T>(JsonField field) where T : struct, Enum => Words<T>().Contains(field.Text())
        ? Enum.Parse<T>(field.Text(), ignoreCase: true)
        : throw field.Expected(string.Join(" or ", Words<T>().Select(Printable.Quote)));
}
