using Newtonsoft.Json;
using YcActors.Yard.Layout;

namespace YcActors.Formats.Sources;

/// <summary>A file of a source, mapped.</summary>
/// <param name="Keys">
/// For each line, a digest of the file up to there. So a copy has the same ids, and so have the first lines of a file
/// that has grown, while a line that comes again in another file does not.
/// </param>
internal sealed record MappedFile(List<string> Keys, List<List<MappedEvent>> Lines, List<string> Warnings)
{
    /// <summary>A line may make several.</summary>
    public const int MostEvents = 2 * Messages.MostLines;

    /// <param name="after">So many lines are left out.</param>
    public IEnumerable<MappedEvent> Events(int after = 0) => Lines.Skip(after).SelectMany(line => line);

    /// <exception cref="BadInputException">It cannot be read as a whole.</exception>
    public static MappedFile Of(
        Source source, byte[] bytes, string name, Terminal? terminal, DateTimeOffset now, DateTimeOffset saved)
    {
        var (file, mapper) = (new MappedFile([], [], []), new Mapper(source, terminal, now, saved));
        foreach (var message in Messages.InFile(source, bytes, new Faults(name, file.Warnings.Add)))
        {
            file.Keys.Add(Messages.Digest(file.Keys.LastOrDefault() + message.Value.ToString(Formatting.None)));
            file.Lines.Add(mapper.Of(message, file.Keys[^1], MostEvents));
        }

        return file;
    }
}
