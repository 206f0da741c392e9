using System.Text;
using YcActors.Formats.JobLists;
using static YcActors.Formats.Tests.JobLists.Lists;

namespace YcActors.Formats.Tests.JobLists;

public class JobListLayoutTests
{
    private const string Clean = "id,arrival,slot,service\nJé€1,20.5,4,90\n007,1250,5,\n";

    private static readonly ListedJob[] Expected =
    [
        new("Jé€1", null, 4, TimeSpan.FromSeconds(20.5)) { Service = TimeSpan.FromSeconds(90) },
        new("007", null, 5, TimeSpan.FromSeconds(1250)),
    ];

    [Theory]
    [InlineData(65001, true)]
    [InlineData(65001, false)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(1201, false)]
    [InlineData(12000, true)]
    [InlineData(1252, false)]
    public void Every_usual_encoding_gives_the_same_jobs(int codePage, bool marked)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);

        Assert.Equal(Expected, Read([.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(Clean)]));
    }

    [Theory]
    [InlineData("id,arrival,slot,service\rJé€1,20.5,4,90\r007,1250,5")]
    [InlineData("id;arrival;slot;service\r\nJé€1;20,5;4;90\r\n007;1.250;5;\r\n;;;\r\n")]
    [InlineData("id\tarrival\tslot\tservice\nJé€1\t20,5\t4\t90\n007\t1\u00A0250\t5\t-")]
    [InlineData("sep=|\nid|arrival|slot|service\nJé€1|20.5|4.0|9e1\n007|1,250|５|n/a")]
    [InlineData("[Night shift], 14 March; yard A\n\n,id,arrival,slot,service,\n\n0, Jé€1 , \"20.5\" ,4,90,\n1,007,\"1,250\",5,,")]
    [InlineData("Bay,Note,Handling time (min),ETA,Job ID\n4,\"a, \"\"b\"\"\nc\",1.5,20.5,Jé€1\n5,40\" box,,1250,007")]
    [InlineData("id,arrival,slot,service\n-,[s],-,min\nJé€1,20.5,4,1.5\n007,1250,5,")]
    [InlineData("JOB,arrival_s,SLOT,service\nJé€1,20.5,4,1m30s\n007,20m50s,5,")]
    [InlineData("id,arrival,slot,service\nJé€1,20.5,4,0:01:30\n007,1250,5,\nTotal,1270.5,9,90")]
    [InlineData("""[{"id":"Jé€1","arrival":20.5,"slot":4,"service":90},{"Bay":"5","ETA":1250,"job":"007","service":null,"x":{}},]""")]
    [InlineData("// export\n{\"jobs\": [{\"id\":\"Jé€1\",\"arrival\":20.5,\"slot\":4,\"service\":90},{\"id\":\"007\",\"arrival\":1250,\"slot\":5}]}")]
    [InlineData("{\"id\":\"Jé€1\",\"arrival\":20.5,\"slot\":4,\"service\":90}\n{\"id\":\"007\",\"arrival\":1250,\"slot\":5}")]
    public void Every_usual_layout_gives_the_same_jobs(string text) => Assert.Equal(Expected, Read(text));

    [Fact]
    public void Weight_due_and_after_are_read() => Assert.Equal(
        new ListedJob("B", "A1", 2, TimeSpan.FromSeconds(-5)) { Weight = 2.5, Due = TimeSpan.FromSeconds(300), After = "A", Service = TimeSpan.Zero },
        Read("id,arrival,block,slot,service,weight,due,after\nB,-5,A1,2,0,2.5,300,A\nA,0,A1,1")[0]);

    [Theory]
    [InlineData("id,arrival,slot\n")]
    [InlineData("[]")]
    public void A_list_may_have_no_jobs(string text) => Assert.Empty(Read(text));

    [Theory]
    [InlineData("1.234", ',', 1.234)]
    [InlineData("1,234", ';', 1.234)]
    [InlineData("1.234|2,5", ';', 1234)]
    [InlineData("1.234|2.5", ';', 1.234)]
    [InlineData("1,234|2.5", ',', 1234)]
    [InlineData("1,234|2,5", ',', 1.234)]
    [InlineData("1.234,5", ';', 1234.5)]
    [InlineData("1'234.5", ';', 1234.5)]
    public void The_rest_of_the_file_tells_decimals_from_thousands(string arrivals, char separator, double first) =>
        Assert.Equal(first, Read(Arriving(arrivals, separator)).Arrivals().First());

    [Fact]
    public void Where_nothing_tells_them_apart_the_flag_does()
    {
        Assert.Contains("--decimal-mark", Assert.Single(FaultsOf(Arriving("1.234", ';'))));
        Assert.Equal([1234], Read(Arriving("1.234", ';'), new() { DecimalMark = ',' }).Arrivals());
    }

    [Theory]
    [InlineData("id,arrival,slot,wieght\nA,0,1,5", "Did you mean \"weight\"?")]
    [InlineData("job,time,eta,slot\nA,0,1,5", "\"time\" is not read, and \"eta\" is")]
    [InlineData("id,arrival,slot\nA,0,1\nTotal,0,1", "line 3, column 1: This row is taken for totals")]
    public void What_is_left_out_is_said(string text, string warning) => Assert.Contains(warning, Assert.Single(WarningsOf(text)));

    [Theory]
    [InlineData(1251, "Маге", 1)]
    [InlineData(936, "尺碧", 1)]
    [InlineData(1252, "Größe", 0)]
    public void Ids_that_a_guessed_code_page_garbles_are_pointed_out(int codePage, string id, int expected)
    {
        var warnings = new List<string>();

        Read(CodePagesEncodingProvider.Instance.GetEncoding(codePage)!.GetBytes($"id,arrival,slot\n{id},0,1"), new() { Warn = warnings.Add });

        Assert.Equal(expected, warnings.Count(warning => warning.EndsWith("save it as UTF-8.", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_containers_weight_is_not_a_jobs_weight() =>
        Assert.Null(Read("id,arrival,slot,Weight (kg)\nA,0,1,24000")[0].Weight);
}
