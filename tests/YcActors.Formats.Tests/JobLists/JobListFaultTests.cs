using YcActors.Formats.JobLists;
using YcActors.Yard.Layout;
using static YcActors.Formats.Tests.JobLists.Lists;

namespace YcActors.Formats.Tests.JobLists;

public class JobListFaultTests
{
    private static readonly JobListOptions InTerminal = new() { Terminal = new Terminal([new Row("A", [new Block("A1", 36)])], []) };

    [Fact]
    public void All_faults_come_at_once_with_line_and_column() => Assert.Equal(
        [
            "jobs, line 5, column 2 (arrival)", "jobs, line 5, column 4 (slot)", "jobs, line 7, column 1 (id)", "jobs, line 7, column 3 (block)",
            "jobs, line 8, column 1 (id)", "jobs, line 8, column 4 (slot)", "jobs, line 8, column 5 (service)", "jobs, line 8, column 6 (after)",
        ],
        FaultsOf("sep=,\nid,arrival,block,slot,service,after,note\nA,0,A1,1,,,\"two\nlines\"\nB,soon,A1,37\n\nA,0,Z9,1\n,0,A1,1.5,-1,X", InTerminal)
            .Select(fault => fault.Split(':')[0]));

    [Theory]
    [InlineData("", "jobs: The file is empty.")]
    [InlineData("GIF89a\0\0x", "not a text file")]
    [InlineData("A,0,1\nB,5,2", "There is no header")]
    [InlineData("id,arival,slot\nA,0,1", "If \"arival\" is it, rename that.")]
    [InlineData("id,slot\nA,1", "There is no column \"arrival\"")]
    [InlineData("id,arrival,slot,Slot\nA,0,1,2", "column 4 (slot): \"Slot\" is given twice")]
    [InlineData("id,arrival,slot\nA,20,5,4", "line 2, column 4: \"4\" has no column in the header")]
    [InlineData("id,arrival,slot\nA,20", "line 2, column 3 (slot): The value is missing")]
    [InlineData("id,arrival,slot\nA,NaN,1", "\"NaN\" is not allowed")]
    [InlineData("id,arrival,slot\nA,1e30,1", "\"1e30\" is not allowed")]
    [InlineData("id,arrival,slot,service\nA,0,1,2:00", "(service): \"2:00\" is not allowed")]
    [InlineData("id,arrival,slot,note\nA,0,1,\"open\nB,0,2,\nC,0,3,", "line 2, column 4: A quote opens here")]
    [InlineData("id,arrival,slot,note\nA,0,1,\"open\nB,0,2,\"x\"\nC,0,3,", "line 2, column 4: A quote opens here")]
    [InlineData("A,0,1\nid,arrival,slot\nB,0,1", "line 1, column 1: This looks like a job")]
    [InlineData("id,arrival,slot,after\nA,0,1,B\nB,0,1,A\nC,0,1,A", "cycle \"A\" after \"B\" after \"A\"")]
    [InlineData("id,arrival,slot\nA,\u001B[2J,1", "\"\\u001B[2J\"")]
    [InlineData("[{\"id\":\"A\",\"arrival\":0,\"slot\":1},\n {\"id\":\"B\",\"arrival\":[1],\"slot\":1}]", "line 2, column 12 (arrival)")]
    [InlineData("[{\"id\":true,\"arrival\":0,\"slot\":1}]", "(id): \"true\" is not allowed")]
    [InlineData("[{\"id\":\"A\",\"arrival\":0,\"slot\":1}, 5]", "\"5\" is not a job")]
    [InlineData("[{\"id\":\"A\",\"arrival\":0,\"slot\":1}", "not valid JSON")]
    public void A_fault_names_its_cause(string text, string cause) => Assert.Contains(cause, Assert.Single(FaultsOf(text)));

    [Fact]
    public void A_terminal_needs_blocks_which_may_be_in_another_case()
    {
        Assert.Contains("There is no column \"block\"", Assert.Single(FaultsOf("id,arrival,slot\nA,0,1", InTerminal)));
        Assert.Equal("A1", Read("id,arrival,block,slot\nA,0,a1,36", InTerminal)[0].Block);
    }

    [Fact]
    public void A_missing_file_and_a_folder_are_told_apart()
    {
        using var folder = new TempFolder();

        Assert.Contains("no such file", Assert.Throws<BadInputException>(() => JobListFile.Read(folder.PathOf("x.csv"), new())).Message);
        Assert.Contains("is a folder", Assert.Throws<BadInputException>(() => JobListFile.Read(folder.Root, new())).Message);
    }
}
