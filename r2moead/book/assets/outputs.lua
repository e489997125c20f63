-- Turns a notebook's HTML tables into real ones, and drops what cannot work on paper or offline.

function CodeBlock(block)
  if block.classes:includes("html-table") then
    return pandoc.read(block.text, "html").blocks:walk({
      Div = function(div) return div.content end,
      Image = function(image) return image.caption end,
      Table = function(table) table.attr = pandoc.Attr() return table end,
    })
  end
end

function Div(div)
  if div.classes:includes("page-break") then
    if FORMAT == "typst" then return pandoc.RawBlock("typst", "#pagebreak(weak: true)") end
    return pandoc.RawBlock("html", '<hr class="page-break">')
  end
end

function Link(link)
  if not link.target:match("^https?://") then return link.content end
end

function Image(image)
  if not image.src:match("^picture%-%d+%.png$") then return image.caption end
end

-- At the start of a table cell these would open a Typst list or heading, and pandoc misses that.
function Str(word)
  if FORMAT == "typst" and (word.text:match("^[-+/=]+$") or word.text:match("^%d+%.$")) then
    return pandoc.RawInline("typst", '#"' .. word.text .. '";')
  end
end
