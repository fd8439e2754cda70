using System.Runtime.Versioning;
using SpannerVerify.Formats.Files;

namespace SpannerVerify.Tests;

[Platform("Linux")]
[SupportedOSPlatform("linux")]
public class PermissionTests : Scratch
{
    [TestCase("setfacl -m u:12:rw,g::- out", TestName = "Replacement_KeepsItsAcl")]
    [TestCase("setfattr -n user.origin -v survey out", TestName = "Replacement_KeepsItsAttributes")]
    [TestCase("setfacl -d -m u:12:rw .", TestName = "Replacement_TakesNoDefaultAcl")]
    public void Replacement_HasTheOldRights(string setUp)
    {
        const string Rights = "getfacl -n out; getfattr -d out";
        Tool.Need("setfacl");
        Tool.Need("setfattr");
        string path = Save("out", "old");
        if (Tool.Shell(Folder, $"chmod 640 out && {setUp}").Code != 0)
            Assert.Ignore("This file system has no ACLs or no extended attributes.");
        string before = Tool.Shell(Folder, Rights).Output;
        AtomicFile.Write(path, writer => writer.Write("new"));
        Assert.That((File.ReadAllText(path), Tool.Shell(Folder, Rights).Output), Is.EqualTo(("new", before)));
    }

    [TestCase("664", "644")]
    [TestCase("604", "600")]
    [TestCase("2750", "700")]
    public void ForAnyGroup_GivesNobodyMore(string old, string narrowed) => Assert.That(
        Permissions.ForAnyGroup((UnixFileMode)Convert.ToInt32(old, 8)),
        Is.EqualTo((UnixFileMode)Convert.ToInt32(narrowed, 8)));
}
