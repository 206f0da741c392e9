using YcActors.App.Tests.Harness;

namespace YcActors.App.Tests.Cli;

/// <summary>Files of 31 MB, read by a process whose heap may take 256 MiB.</summary>
[Trait("Runs", "long")]
public sealed class SmallHeapTests : IDisposable
{
    private readonly TempFolder _folder = new();

    [Theory]
    [InlineData("", ",", "A row has more than 16,384 values")]
    [InlineData("[", "{},", "more than 200,000 jobs")]
    [InlineData("id,arrival,slot\n", "a,b,c\n", "more than 200,000 jobs")]
    public async Task A_flood_is_refused(string start, string piece, string cause) => Assert.Contains(
        cause, await Refusal(start + string.Concat(Enumerable.Repeat(piece, (31 << 20) / piece.Length)), "solve"));

    [Fact]
    public async Task The_longest_inventory_with_a_hundred_unused_columns_is_read_to_its_last_box()
    {
        var unused = string.Concat(Enumerable.Repeat(",x", 25)) + new string(',', 75);
        var rows = Enumerable.Range(0, 199_999).Select(box => $"B{box},{1 + (box / 50)},{1 + (box % 50)},1{unused}\n");

        var refusal = await Refusal(
            $"container,slot,stack,tier{unused}\n{string.Concat(rows)}LAST,1,1,3",
            "dig", "--stacks", "50", "--tiers", "3");

        Assert.Contains("line 200001, column 1: Container \"LAST\" floats", refusal);
    }

    public void Dispose() => _folder.Dispose();

    private async Task<string> Refusal(string list, params string[] command)
    {
        using var yc = new YcProcess(
            [.. command, _folder.Write("list.txt", list)],
            new Dictionary<string, string> { ["DOTNET_GCHeapHardLimit"] = "0x10000000" });
        Assert.Equal(2, await yc.ExitCode());
        return yc.Log;
    }
}
