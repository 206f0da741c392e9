using YcActors.App.Dig;
using YcActors.App.Tests.Cli;

namespace YcActors.App.Tests.Stacks;

public sealed class DigCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();

    [Fact]
    public async Task A_bay_is_emptied_move_by_move()
    {
        var json = (await Dig("container,stack,tier,leaves\nA,1,1,0\nB,1,2,1")).Json;

        Assert.Equal(
            (1, 1, true), (Number("rehandles"), Number("lowerBound"), json.GetProperty("optimal").GetBoolean()));
        Assert.Equal(
            [
                """{"container":"B","from":{"stack":1,"tier":2},"to":{"stack":2,"tier":1}}""",
                """{"container":"A","from":{"stack":1,"tier":1},"to":null}""",
                """{"container":"B","from":{"stack":2,"tier":1},"to":null}""",
            ],
            json.GetProperty("moves").EnumerateArray().Select(move => move.GetRawText()));

        int Number(string name) => json.GetProperty(name).GetInt32();
    }

    [Theory]
    [InlineData("container,block,slot,stack,tier,leaves\nA,1A,3,1,1,0\nB,1A,3,1,2,\nC,1A,5,1,1,1\nD,1A,5,1,2,2")]
    [InlineData(
        "container,position,leaves\nA,Y-PORT-1A03A.1,0\nB,Y-PORT-1A03A.2,\nC,Y-PORT-1A05A.1,1\nD,Y-PORT-1A05A.2,2")]
    [InlineData("container,position,stack,tier,leaves\nA,north,1,1,0\nB,north,1,2,\nC,south,1,1,1\nD,south,1,2,2")]
    public async Task Each_bay_of_a_list_is_dug_by_itself(string list) =>
        Assert.Equal(2, (await Dig(list)).Json.GetProperty("rehandles").GetInt32());

    [Theory]
    [InlineData("A,1,1,0\nB,3,1,1", "line 3, column 1: Stack 3 is outside a bay of 2 stacks")]
    [InlineData("A,1,1,0\nB,1,2,1\nC,2,1,2\nD,2,2,3", "too full to dig out 'A'")]
    public async Task A_bay_that_cannot_be_dug_is_refused_with_the_cause(string rows, string cause)
    {
        var run = await Dig($"container,stack,tier,leaves\n{rows}");

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(cause, run.Error);
    }

    [Fact]
    public async Task A_box_with_no_slot_among_boxes_that_have_one_is_refused() => Assert.Contains(
        "(slot): The value is missing", (await Dig("container,slot,stack,tier\nA,4,1,1\nB,,2,1")).Error);

    public void Dispose() => _folder.Dispose();

    private Task<CommandRun> Dig(string list) => CommandRun.Of(
        DigCommand.Create(), _folder.Write("bay.csv", list), "--stacks", "2", "--tiers", "2", "--format", "json");
}
