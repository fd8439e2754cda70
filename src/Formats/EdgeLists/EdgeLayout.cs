using System.Globalization;
using SpannerVerify.Formats.Tables;

namespace SpannerVerify.Formats.EdgeLists;

/// <summary>Which columns of an edge list hold what.</summary>
/// <param name="From">The column of one end.</param>
/// <param name="To">The column of the other.</param>
/// <param name="Header">The row of names, if there is one. The edges start below it.</param>
internal sealed record EdgeLayout(int From, int To, Row? Header)
{
    public static readonly Phrase Advice =
        $"name the columns with {OptionName.EdgeColumns.Set("SOURCE,TARGET[,WEIGHT]")}";

    /// <summary>The column that the caller named as the weight.</summary>
    public int? Weight { get; init; }

    /// <summary>Whether the caller named the columns, so that nothing is left to guess.</summary>
    public bool IsGiven { get; init; }

    public string Name(int column) => Header?.Fields.ElementAtOrDefault(column) is { Length: > 0 } name
        ? name
        : string.Create(CultureInfo.InvariantCulture, $"column {column + 1}");
}
