using ScottPlot;
using SkiaSharp;

namespace Erm.Solve.Report;

/// <summary>Answers every request for a font with the built-in one, so that charts look the same everywhere.</summary>
internal sealed class ChartFont : IFontResolver
{
    private static readonly byte[] File = Embedded.Bytes("DejaVuSans-subset.ttf");
    private static readonly Lazy<ChartFont> Installed = new(() =>
    {
        var font = new ChartFont();
        Fonts.FontResolvers.Insert(0, font);
        return font;
    });

    private readonly SKTypeface typeface = SKTypeface.FromData(SKData.CreateCopy(File));

    /// <summary>An SVG places each letter by this font's widths, so it must carry the font.</summary>
    public static string SvgStyle => $"<style>@font-face{{font-family:\"{Installed.Value.typeface.FamilyName}\";"
        + $"src:url(data:font/ttf;base64,{Convert.ToBase64String(File)})}}</style>";

    public static void Install() => _ = Installed.Value;

    public SKTypeface CreateTypeface(string fontName, FontWeight weight, FontSlant slant, FontSpacing width) =>
        typeface;

    public SKTypeface CreateTypeface(string fontName, bool bold, bool italic) => typeface;
}
