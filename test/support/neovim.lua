-- Does each step of the plan as a user would, and writes what it saw.
local plan = vim.fn.json_decode(vim.env.NOTASCOPE_PLAN)

local function wait_for(what, condition)
  assert(vim.wait(30000, condition, 20), "timed out waiting for " .. what)
end

local function text_of(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, false), "\n")
end

local function floating_window()
  for _, window in ipairs(vim.api.nvim_list_wins()) do
    if vim.api.nvim_win_get_config(window).relative ~= "" then return window end
  end
end

local function place()
  return { file = vim.fn.expand("%:p:."), line = vim.fn.line("."), column = vim.fn.charcol(".") }
end

local function move_to(before, after)
  for number, line in ipairs(vim.api.nvim_buf_get_lines(0, 0, -1, false)) do
    local start = line:find(before .. after, 1, true)
    if start then return vim.api.nvim_win_set_cursor(0, { number, start - 1 + #before }) end
  end
  error("no line holds " .. before .. after)
end

local actions = {}

function actions.hover()
  vim.lsp.buf.hover()
  wait_for("a hover", function() return floating_window() ~= nil end)
  local text = text_of(vim.api.nvim_win_get_buf(floating_window()))
  vim.api.nvim_win_close(floating_window(), true)
  return text
end

function actions.definition()
  local start = place()
  vim.lsp.buf.definition()
  wait_for("a jump", function() return not vim.deep_equal(place(), start) end)
  local target = place()
  return target.file .. ":" .. target.line .. ":" .. target.column
end

-- Opens the menu of actions, and picks these titles in it and in the menus that follow.
local function choose(titles)
  local function position(offered)
    local title = table.remove(titles, 1)
    for index, each in ipairs(offered) do
      if each:find(title, 1, true) then return index end
    end
    error("no " .. title .. " among " .. vim.inspect(offered))
  end
  vim.ui.select = function(items, options, pick)
    local index = position(vim.tbl_map(options.format_item, items))
    pick(items[index], index)
  end
  vim.fn.inputlist = function(lines) return position(vim.list_slice(lines, 2)) end
  vim.lsp.buf.code_action()
end

function actions.codeAction(step)
  local buffer = vim.api.nvim_get_current_buf()
  choose(step.choose)
  wait_for("an edit", function() return #vim.fn.getbufinfo({ bufmodified = 1 }) > 0 end)
  return text_of(buffer)
end

function actions.saveAll()
  vim.cmd("silent wall")
  return ""
end

function actions.quickfixList(step)
  choose(step.choose)
  wait_for("the quickfix list", function() return #vim.fn.getqflist() > 0 end)
  local function row(item) return item.lnum .. ":" .. item.col .. " " .. item.text end
  local rows = vim.tbl_map(row, vim.fn.getqflist())
  vim.cmd("cclose")
  return table.concat(rows, "\n")
end

-- Selects a text in a window of its own, as a goal is.
function actions.explain(step)
  vim.cmd("new")
  vim.bo.buftype = "nofile"
  vim.api.nvim_buf_set_lines(0, 0, -1, false, vim.split(step.text, "\n"))
  vim.api.nvim_feedkeys(vim.keycode("ggVG:NotascopeExplain<CR>"), "nx", false)
  wait_for("the meanings", function() return floating_window() ~= nil end)
  return text_of(vim.api.nvim_win_get_buf(floating_window()))
end

local function main()
  vim.o.hidden = true
  local buffer = vim.api.nvim_get_current_buf()
  wait_for("the server", function()
    local _, client = next(vim.lsp.get_clients and vim.lsp.get_clients({ bufnr = buffer }) or vim.lsp.buf_get_clients(buffer))
    return client ~= nil and client.initialized
  end)
  local seen = {}
  for index, step in ipairs(plan) do
    vim.api.nvim_set_current_buf(buffer)
    move_to(step.before, step.after)
    seen[index] = actions[step.action](step)
  end
  io.stdout:write(vim.fn.json_encode(seen))
end

local ok, problem = pcall(main)
if not ok then io.stderr:write(tostring(problem)) end
vim.cmd(ok and "qall!" or "cquit")
