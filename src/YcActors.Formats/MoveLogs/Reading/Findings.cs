using YcActors.Formats.Text;

namespace YcActors.Formats.MoveLogs.Reading;

/// <param name="Reason">Why these moves gave no lift.</param>
/// <param name="Moves">How many.</param>
/// <param name="First">The file and line of the first.</param>
internal sealed record LeftOut(string Reason, int Moves, string First);

/// <summary>What an import tells its user: what the log showed, what was assumed, and what was left out.</summary>
internal sealed class Findings
{
    private readonly Dictionary<string, (int Moves, Move First)> _leftOut = [];

    public List<string> Found { get; } = [];

    public List<string> Assumed { get; } = [];

    public List<LeftOut> LeftOut => [.. _leftOut
        .Select(each => new LeftOut(Printable.Of(each.Key), each.Value.Moves, Printable.Of(each.Value.First.Where)))
        .OrderByDescending(each => each.Moves).ThenBy(each => each.Reason, StringComparer.Ordinal)];

    /// <summary>Names for a sentence, of which a long list gives only the first.</summary>
    public static string Listed(IEnumerable<string> names, int most = 16) =>
        names.Take(most + 1).ToList() is var first && first.Count > most
            ? string.Join(", ", first.Take(most)) + " and more"
            : string.Join(", ", first);

    public void Find(string sentence) => Found.Add(Printable.Of(sentence));

    public void Assume(string sentence) => Assumed.Add(Printable.Of(sentence));

    /// <returns>False, so that a filter can answer with it.</returns>
    public bool LeaveOut(Move move, string reason)
    {
        _leftOut[reason] = _leftOut.TryGetValue(reason, out var known) ? (known.Moves + 1, known.First) : (1, move);
        return false;
    }
}
