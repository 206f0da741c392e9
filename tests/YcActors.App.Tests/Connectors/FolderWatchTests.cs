using System.Text;
using YcActors.Connectors.Sources;
using YcActors.Formats;
using YcActors.Formats.Sources;

namespace YcActors.App.Tests.Connectors;

public sealed class FolderWatchTests : IDisposable
{
    private const string Unread = "not yet";

    private readonly TempFolder _folder = new();
    private readonly Ticks _ticks = new();
    private readonly FolderWatch _watch;

    public FolderWatchTests() => _watch = new(new FolderInlet(_folder.Root, false, TimeSpan.FromSeconds(4)), _ticks);

    [Fact]
    public void A_file_is_read_once_it_has_stopped_growing_and_later_still_if_it_ends_within_a_line()
    {
        var path = _folder.Write("a.csv", "WI\n1\n");
        Assert.Equal([Unread, Unread], [After(0), After(3)]);

        File.AppendAllText(path, "2");
        Assert.Equal([Unread, Unread, "WI\n1\n2"], [After(3), After(11), After(1)]);

        File.AppendAllText(path, "0\n");
        Assert.Equal([Unread, "WI\n1\n20\n"], [After(0), After(4)]);
    }

    [Fact]
    public void A_file_that_changes_after_it_was_listed_is_left_for_the_next_look()
    {
        var path = _folder.Write("a.csv", "WI\n1\n");
        var listed = _watch.List().Single();
        _ticks.Seconds += 4;

        File.AppendAllText(path, "2\n");

        Assert.Null(_watch.ReadIfWritten(listed));
    }

    [Fact]
    public void A_file_past_the_limit_is_refused()
    {
        using (var file = File.Create(_folder.PathOf("a.csv")))
            file.SetLength(Messages.MostFileBytes + 1);
        After(0);

        Assert.Contains("larger than 32 MB", Assert.Throws<BadInputException>(() => After(4)).Message);
    }

    public void Dispose() => _folder.Dispose();

    private string After(int seconds)
    {
        _ticks.Seconds += seconds;
        return _watch.ReadIfWritten(_watch.List().Single()) is { } bytes ? Encoding.UTF8.GetString(bytes) : Unread;
    }

    private sealed class Ticks : TimeProvider
    {
        public long Seconds { get; set; }

        public override long TimestampFrequency => 1;

        public override long GetTimestamp() => Seconds;
    }
}
